/* All that is Linux's own. Without it, or with MLP_PORTABLE, each function does without, as its
 * comment says, and the rest of the source needs only POSIX. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A file for reading and writing in that folder, with no name yet; or -1. */
int system_open_unnamed(const char *folder);
bool system_give_name(int fd, const char *path);

/* A file that is only in memory; or -1. */
int system_open_in_memory(void);

/* Gives a file the access list of another, and what it can of its other attributes. Returns false
 * if the access list could not be made the same; true where there are none. */
bool system_copy_attributes(const char *from, int to);

/* Returns how many processors the control group allows, rounded up; 0 if it sets no limit. `root`
 * is the folder that holds proc/ and sys/. */
int system_processor_quota(const char *root);

/* Asks the allocator to keep freed memory for reuse, if it can be asked. */
void system_keep_freed_memory(void);

/* As malloc, for a block that will all be written: it asks for large pages, which fault less. */
void *system_allocate_large(size_t size);
