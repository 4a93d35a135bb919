/*
 * Everything that depends on the operating system. The build chooses two files from system/:
 * posix.c or windows.c for the first part below, and linux.c or not_linux.c for the second.
 *
 * Paths are in UTF-8 on Windows. A function that fails returns false or -1, and sets errno.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>
#include <unistd.h> /* close, lseek and the standard descriptors are the same everywhere */

enum { PATH_SIZE = 4096 };

extern const struct system_traits {
    const char *separators;  /* of folders in a path */
    bool has_drives;         /* a path may start with a letter and a colon */
    bool ignores_case;       /* in file names */
    bool ignores_end_spaces; /* in file names */
    bool leaves_wildcards;   /* the shell passes * and ? on to the program */
    bool fonts_need_lock;    /* cairo's font code is not safe in several threads */
    const char *font;        /* the family for pictures */
} SYSTEM;

/* Readies the process and its standard streams, and replaces the arguments if need be. */
void system_start(int *argc, char ***argv);

typedef enum {
    OPEN_TO_READ,
    OPEN_TO_PEEK,  /* to read, without waiting for a pipe's writer */
    OPEN_TO_WRITE, /* an existing file or device, without emptying it */
} open_mode;

/* These return binary descriptors that a child process does not inherit. */
int system_open(const char *path, open_mode mode);
int system_create(const char *path, unsigned permissions); /* for both reading and writing */
int system_open_temporary(void); /* in $TMPDIR; nothing is left of it once it is closed */
int system_duplicate(int fd);

/* These may handle fewer bytes than they are asked to. file.h has the loops around them. */
ssize_t system_read(int fd, void *bytes, size_t size);
ssize_t system_read_at(int fd, void *bytes, size_t size, uint64_t offset);
ssize_t system_write(int fd, const void *bytes, size_t size);

bool system_resize(int fd, uint64_t size);
bool system_sync(int fd);

typedef enum { KIND_FILE, KIND_FOLDER, KIND_OTHER } file_kind;

typedef struct file_status {
    file_kind kind;
    uint64_t size, modified; /* the second only tells whether the file has changed */
    uint64_t device, number; /* together they identify the file */
    unsigned permissions;
} file_status;

/* The first follows symbolic links. */
bool system_status(const char *path, file_status *status);
bool system_status_of(int fd, file_status *status);

/* Returns true if a folder has an entry of that name, even a broken link. */
bool system_has_entry(const char *path);
bool system_may_write(const char *path);

/* Sets `target` to the file that a symbolic link names, or to `path` itself. */
bool system_follow_links(const char *path, char target[PATH_SIZE]);

/* Returns N for a path such as /dev/fd/N, and otherwise -1. */
int system_descriptor_named(const char *path);

/* Gives an open file the owner and the permissions of another file, as far as it has any. */
bool system_copy_permissions(const char *from, int to);

/* Renames a file, which may be open, and replaces any file of the new name in one step. */
bool system_replace(const char *from, const char *to);
bool system_remove(const char *path);
bool system_make_folder(const char *path);

/* Gives `visit` each name in a folder, in any order, until it returns false. */
bool system_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                        void *context);

/* Matches a pattern with *, ? and [...]. None of them matches a slash. */
bool system_name_matches(const char *pattern, const char *name);

/* The first returns true only for a terminal that takes escape sequences. */
bool system_is_terminal(int fd);
bool system_path_is_terminal(const char *path);

/* Returns how many more descriptors can be opened, up to `wanted`. It raises the limit if it can.
 */
int system_free_descriptors(int wanted);

/* Parses a number as strtod does in the "C" locale, whatever the process's locale is. */
double system_parse_real(const char *text, char **end);

void system_describe_error(int number, char *text, size_t capacity);

/* ---- What only Linux offers. Elsewhere, each function does what its comment says without it. */

/* Opens a file for reading and writing in that folder, with no name yet; or returns -1. */
int system_open_unnamed(const char *folder);
bool system_give_name(int fd, const char *path);

/* Opens a file that is only in memory; or returns -1. */
int system_open_in_memory(void);

/* Reserves disk space for a file. Returns false only if it is known that there is too little. */
bool system_reserve(int fd, uint64_t size);

/* Gives a file the access list of another, and what it can of its other attributes. Returns false
 * if the access list could not be made the same, and true where there are none. */
bool system_copy_attributes(const char *from, int to);

/* Returns how many processors the control group allows, rounded up; or 0 if it sets no limit.
 * `root` is the folder that holds proc/ and sys/. */
int system_processor_quota(const char *root);

/* Asks the allocator to keep freed memory for reuse, if it can be asked. */
void system_keep_freed_memory(void);

/* Works as malloc, for a block that will all be written. It asks for large pages, which fault less.
 */
void *system_allocate_large(size_t size);
