/* Reads and writes that go on until they are complete. On failure, errno says why. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

bool file_write(int fd, const void *bytes, size_t size);

/* The number of bytes read, which is short only at the end of the file; -1 on failure. */
ssize_t file_read_at(int fd, void *bytes, size_t size, uint64_t offset);

/* Writes the first `size` bytes of one file to another, and sees that they are on disk. */
bool file_copy(int from, int to, uint64_t size);

/* A file in $TMPDIR that has no name, so that nothing is left behind; -1 on failure. */
int file_open_temporary(void);
