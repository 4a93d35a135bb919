#include "base/file.h"

#include <errno.h>

bool file_write(int fd, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t step = system_write(fd, (const char *)bytes + done, size - done);
        if (step < 0 && errno != EINTR)
            return false;
        done += step > 0 ? (size_t)step : 0;
    }
    return true;
}

ssize_t file_read_at(int fd, void *bytes, size_t size, uint64_t offset) {
    size_t done = 0;
    while (done < size) {
        ssize_t step = system_read_at(fd, (char *)bytes + done, size - done, offset + done);
        if (step == 0)
            break;
        if (step < 0 && errno != EINTR)
            return -1;
        done += step > 0 ? (size_t)step : 0;
    }
    return (ssize_t)done;
}

bool file_copy(int from, int to, uint64_t size) {
    char bytes[1 << 16];
    for (uint64_t done = 0; done < size; done += sizeof bytes) {
        ssize_t part = file_read_at(from, bytes, sizeof bytes, done);
        if (part < 0 || !file_write(to, bytes, (size_t)part))
            return false;
    }
    return system_sync(to);
}
