#include "base/system.h"

#include <stdlib.h>

void *system_allocate_large(size_t size) {
    return malloc(size);
}

int system_open_unnamed(const char *folder) {
    (void)folder;
    return -1;
}

bool system_give_name(int fd, const char *path) {
    (void)fd, (void)path;
    return false;
}

int system_open_in_memory(void) {
    return -1;
}

bool system_reserve(int fd, uint64_t size) {
    (void)fd, (void)size;
    return true;
}

bool system_copy_attributes(const char *from, int to) {
    (void)from, (void)to;
    return true;
}

int system_processor_quota(const char *root) {
    (void)root;
    return 0;
}

void system_keep_freed_memory(void) {
}
