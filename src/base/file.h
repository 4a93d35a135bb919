/* Reads and writes that go on until they are complete. On failure, errno says why. */
#pragma once

#include "base/system.h"

bool file_write(int fd, const void *bytes, size_t size);

/* The number of bytes read, which is short only at the end of the file; -1 on failure. */
ssize_t file_read_at(int fd, void *bytes, size_t size, uint64_t offset);

/* Writes the first `size` bytes of one file to another, and sees that they are on disk. */
bool file_copy(int from, int to, uint64_t size);
