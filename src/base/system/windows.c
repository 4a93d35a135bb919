/* Files are opened with Windows' own calls, for wide paths and so that an open file can be renamed,
 * and are then wrapped in the C runtime's descriptors. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <locale.h>
#include <shellapi.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/path.h"

enum { MOST_BYTES_AT_ONCE = 1 << 30, MOST_DESCRIPTORS = 2000 };

const struct system_traits SYSTEM = {.separators = "/\\",
                                     .has_drives = true,
                                     .ignores_case = true,
                                     .ignores_end_spaces = true,
                                     .leaves_wildcards = true,
                                     .fonts_need_lock = true,
                                     .font = "Arial"};

/* Sets errno from the last error of Windows, unless `ok`. */
static bool succeeded(bool ok) {
    static const struct {
        DWORD error;
        int number;
    } CAUSES[] = {{ERROR_FILE_NOT_FOUND, ENOENT},      {ERROR_PATH_NOT_FOUND, ENOENT},
                  {ERROR_INVALID_NAME, ENOENT},        {ERROR_ACCESS_DENIED, EACCES},
                  {ERROR_SHARING_VIOLATION, EACCES},   {ERROR_WRITE_PROTECT, EROFS},
                  {ERROR_FILE_EXISTS, EEXIST},         {ERROR_ALREADY_EXISTS, EEXIST},
                  {ERROR_DISK_FULL, ENOSPC},           {ERROR_HANDLE_DISK_FULL, ENOSPC},
                  {ERROR_BROKEN_PIPE, EPIPE},          {ERROR_NO_DATA, EPIPE},
                  {ERROR_PIPE_NOT_CONNECTED, EPIPE},   {ERROR_DIRECTORY, ENOTDIR},
                  {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},   {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
                  {ERROR_CANT_RESOLVE_FILENAME, ELOOP}};
    if (ok)
        return true;
    const DWORD error = GetLastError();
    errno = EIO;
    for (size_t i = 0; i < COUNT_OF(CAUSES); i++)
        errno = CAUSES[i].error == error ? CAUSES[i].number : errno;
    return false;
}

typedef struct {
    wchar_t text[PATH_SIZE];
} wide_path;

/* A long path must be absolute, and start with \\?\ or \\?\UNC. It is empty if it does not fit. */
static wide_path widen(const char *path) {
    wide_path given = {0}, full;
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, given.text, PATH_SIZE))
        return (wide_path){0};
    const DWORD size = GetFullPathNameW(given.text, PATH_SIZE, full.text, NULL);
    if (size < MAX_PATH - 12 || size > PATH_SIZE - 8 || full.text[2] == '?')
        return given;
    const bool is_share = full.text[0] == '\\';
    wcscpy(given.text, is_share ? L"\\\\?\\UNC" : L"\\\\?\\");
    wcscat(given.text, full.text + is_share);
    return given;
}

static bool narrow(const wchar_t *wide, char *text, int capacity) {
    return succeeded(WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, capacity, NULL, NULL));
}

static HANDLE handle_of(int fd) {
    return (HANDLE)_get_osfhandle(fd); // NOLINT(performance-no-int-to-ptr)
}

void system_start(int *argc, char ***argv) {
    int count;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **words = wide ? calloc((size_t)count + 1, sizeof *words) : NULL;
    for (int i = 0; words && i < count; i++) {
        const int size = 3 * (int)wcslen(wide[i]) + 1;
        if (!(words[i] = malloc((size_t)size)) || !narrow(wide[i], words[i], size))
            words = NULL;
    }
    if (!words) {
        fputs("mlp-length: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    LocalFree(wide);
    *argc = count;
    *argv = words;
}

static HANDLE open_handle(const wchar_t *path, DWORD access, DWORD creation, DWORD flags) {
    return CreateFileW(path, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                       creation, flags, NULL);
}

static int descriptor_for(HANDLE handle) {
    if (!succeeded(handle != INVALID_HANDLE_VALUE))
        return -1;
    const int fd = _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT);
    if (fd < 0)
        CloseHandle(handle);
    return fd;
}

int system_open(const char *path, open_mode mode) {
    return descriptor_for(open_handle(
        widen(path).text, mode == OPEN_TO_WRITE ? GENERIC_WRITE : GENERIC_READ, OPEN_EXISTING, 0));
}

int system_create(const char *path, unsigned permissions) {
    (void)permissions;
    return descriptor_for(
        open_handle(widen(path).text, GENERIC_READ | GENERIC_WRITE, CREATE_NEW, 0));
}

int system_open_temporary(void) {
    static atomic_uint files;
    wide_path folder;
    char name[PATH_SIZE], path[PATH_SIZE + 32];
    DWORD size = GetEnvironmentVariableW(L"TMPDIR", folder.text, PATH_SIZE);
    size = size > 0 ? size : GetTempPathW(PATH_SIZE, folder.text);
    if (!succeeded(size > 0 && size < PATH_SIZE) || !narrow(folder.text, name, PATH_SIZE))
        return -1;
    int fd;
    do {
        snprintf(path, sizeof path, "%s/mlp-%lx-%x", name, GetCurrentProcessId(), files++);
        fd = descriptor_for(open_handle(widen(path).text, GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                                        FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE));
    } while (fd < 0 && errno == EEXIST);
    return fd;
}

int system_duplicate(int fd) {
    HANDLE self = GetCurrentProcess(), copy = INVALID_HANDLE_VALUE;
    errno = EBADF;
    if (handle_of(fd) == INVALID_HANDLE_VALUE)
        return -1;
    DuplicateHandle(self, handle_of(fd), self, &copy, 0, false, DUPLICATE_SAME_ACCESS);
    return descriptor_for(copy ? copy : INVALID_HANDLE_VALUE);
}

static ssize_t read_handle(HANDLE handle, void *bytes, size_t size, OVERLAPPED *place) {
    DWORD done = 0;
    const bool ok = ReadFile(handle, bytes, (DWORD)MIN(size, MOST_BYTES_AT_ONCE), &done, place) ||
                    GetLastError() == ERROR_BROKEN_PIPE || GetLastError() == ERROR_HANDLE_EOF;
    return succeeded(ok) ? (ssize_t)done : -1;
}

ssize_t system_read(int fd, void *bytes, size_t size) {
    return read_handle(handle_of(fd), bytes, size, NULL);
}

/* Windows moves the file's position even in such a read, so it is put back. No caller reads from
 * several threads while the position matters. */
ssize_t system_read_at(int fd, void *bytes, size_t size, uint64_t offset) {
    HANDLE handle = handle_of(fd);
    LARGE_INTEGER position;
    errno = ESPIPE;
    if (GetFileType(handle) != FILE_TYPE_DISK ||
        !SetFilePointerEx(handle, (LARGE_INTEGER){.QuadPart = 0}, &position, FILE_CURRENT))
        return -1;
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    const ssize_t done = read_handle(handle, bytes, size, &place);
    SetFilePointerEx(handle, position, NULL, FILE_BEGIN);
    return done;
}

/* A console takes UTF-16, whatever its code page is. */
static ssize_t write_console(HANDLE handle, const char *bytes, size_t size) {
    wide_path wide;
    size_t taken = MIN(size, PATH_SIZE);
    while (taken < size && taken > 1 && (bytes[taken] & 0xc0) == 0x80)
        taken--;
    const int count = MultiByteToWideChar(CP_UTF8, 0, bytes, (int)taken, wide.text, PATH_SIZE);
    return succeeded(WriteConsoleW(handle, wide.text, (DWORD)count, &(DWORD){0}, NULL))
               ? (ssize_t)taken
               : -1;
}

ssize_t system_write(int fd, const void *bytes, size_t size) {
    HANDLE handle = handle_of(fd);
    DWORD done;
    if (GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &done))
        return write_console(handle, bytes, size);
    return succeeded(WriteFile(handle, bytes, (DWORD)MIN(size, MOST_BYTES_AT_ONCE), &done, NULL))
               ? (ssize_t)done
               : -1;
}

bool system_resize(int fd, uint64_t size) {
    FILE_END_OF_FILE_INFO end = {{.QuadPart = (LONGLONG)size}};
    return succeeded(
        SetFileInformationByHandle(handle_of(fd), FileEndOfFileInfo, &end, sizeof end));
}

bool system_sync(int fd) {
    return succeeded(FlushFileBuffers(handle_of(fd)));
}

static uint64_t joined(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

/* Some network drives give their files no numbers. A hash of the real path then stands in. */
static uint64_t number_by_name(HANDLE handle) {
    wide_path real;
    uint64_t hash = 0;
    const DWORD size = GetFinalPathNameByHandleW(handle, real.text, PATH_SIZE, 0);
    for (DWORD i = 0; i < size && size < PATH_SIZE; i++)
        hash = (hash ^ real.text[i]) * 0x100000001b3;
    return hash;
}

static bool take_status(HANDLE handle, file_status *status) {
    BY_HANDLE_FILE_INFORMATION file;
    if (!succeeded(handle != INVALID_HANDLE_VALUE))
        return false;
    if (GetFileType(handle) != FILE_TYPE_DISK) {
        *status = (file_status){.kind = KIND_OTHER, .number = (uintptr_t)handle};
        return true;
    }
    if (!succeeded(GetFileInformationByHandle(handle, &file)))
        return false;
    const uint64_t number = joined(file.nFileIndexHigh, file.nFileIndexLow);
    *status = (file_status){
        .kind = file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? KIND_FOLDER : KIND_FILE,
        .size = joined(file.nFileSizeHigh, file.nFileSizeLow),
        .modified = joined(file.ftLastWriteTime.dwHighDateTime, file.ftLastWriteTime.dwLowDateTime),
        .device = file.dwVolumeSerialNumber,
        .number = number ? number : number_by_name(handle)};
    return true;
}

static HANDLE open_to_ask(const char *path) {
    return open_handle(widen(path).text, FILE_READ_ATTRIBUTES, OPEN_EXISTING,
                       FILE_FLAG_BACKUP_SEMANTICS);
}

bool system_status(const char *path, file_status *status) {
    HANDLE handle = open_to_ask(path);
    const bool ok = take_status(handle, status);
    if (handle != INVALID_HANDLE_VALUE)
        CloseHandle(handle);
    return ok;
}

bool system_status_of(int fd, file_status *status) {
    return take_status(handle_of(fd), status);
}

bool system_has_entry(const char *path) {
    return GetFileAttributesW(widen(path).text) != INVALID_FILE_ATTRIBUTES;
}

bool system_may_write(const char *path) {
    const int fd = system_open(path, OPEN_TO_WRITE);
    return fd >= 0 && close(fd) == 0;
}

bool system_follow_links(const char *path, char target[PATH_SIZE]) {
    HANDLE handle = open_to_ask(path);
    wide_path real;
    DWORD size = 0;
    if (handle != INVALID_HANDLE_VALUE) {
        size = GetFinalPathNameByHandleW(handle, real.text, PATH_SIZE, 0);
        CloseHandle(handle);
    }
    errno = ENAMETOOLONG;
    return size > 0 && size < PATH_SIZE ? narrow(real.text, target, PATH_SIZE)
                                        : snprintf(target, PATH_SIZE, "%s", path) < PATH_SIZE;
}

int system_descriptor_named(const char *path) {
    (void)path;
    return -1;
}

/* A new file has the permissions that its folder passes on. */
bool system_copy_permissions(const char *from, int to) {
    (void)from, (void)to;
    return true;
}

bool system_replace(const char *from, const char *to) {
    return succeeded(MoveFileExW(widen(from).text, widen(to).text, MOVEFILE_REPLACE_EXISTING));
}

bool system_remove(const char *path) {
    return succeeded(DeleteFileW(widen(path).text));
}

bool system_make_folder(const char *path) {
    return succeeded(CreateDirectoryW(widen(path).text, NULL));
}

bool system_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                        void *context) {
    char name[PATH_SIZE];
    snprintf(name, sizeof name, "%s%s*", path, path_joint(path));
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(widen(name).text, &entry);
    if (search == INVALID_HANDLE_VALUE)
        return succeeded(GetLastError() == ERROR_FILE_NOT_FOUND);
    bool ok = true;
    while ((ok = narrow(entry.cFileName, name, PATH_SIZE)) && visit(context, name)) {
        if (!FindNextFileW(search, &entry)) {
            ok = succeeded(GetLastError() == ERROR_NO_MORE_FILES);
            break;
        }
    }
    FindClose(search);
    return ok;
}

/* Returns the rest of the pattern if its first element matches the character, and else NULL. */
static const wchar_t *after_match(const wchar_t *pattern, wchar_t c) {
    const bool is_negated = pattern[0] == '[' && (pattern[1] == '!' || pattern[1] == '^');
    const wchar_t *item = pattern + 1 + is_negated;
    const wchar_t *end = *pattern == '[' && *item ? wcschr(item + 1, ']') : NULL;
    if (!end)
        return *pattern == c || (*pattern == '?' && c != '/') ? pattern + 1 : NULL;
    bool is_listed = false;
    for (; item < end; item++) {
        const wchar_t least = *item;
        item += item[1] == '-' && item + 2 < end ? 2 : 0;
        is_listed |= least <= c && c <= *item;
    }
    return is_listed != is_negated && c != '/' ? end + 1 : NULL;
}

/* After a mismatch, the last * takes one more character. */
bool system_name_matches(const char *pattern, const char *name) {
    wide_path wanted = {0}, given = {0};
    MultiByteToWideChar(CP_UTF8, 0, pattern, -1, wanted.text, PATH_SIZE - 1);
    MultiByteToWideChar(CP_UTF8, 0, name, -1, given.text, PATH_SIZE - 1);
    const wchar_t *p = wanted.text, *n = given.text, *after_star = NULL, *resume = NULL;
    while (*n || *p) {
        const wchar_t *rest = *n && *p != '*' ? after_match(p, *n) : NULL;
        if (*p == '*') {
            after_star = ++p;
            resume = n;
        } else if (rest) {
            p = rest;
            n++;
        } else if (after_star && *resume && *resume != '/') {
            p = after_star;
            n = ++resume;
        } else {
            return false;
        }
    }
    return true;
}

bool system_is_terminal(int fd) {
    DWORD mode;
    return GetConsoleMode(handle_of(fd), &mode) &&
           (fd == STDIN_FILENO ||
            SetConsoleMode(handle_of(fd), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING));
}

bool system_path_is_terminal(const char *path) {
    return _stricmp(path, "CON") == 0 || _stricmp(path, "CONOUT$") == 0;
}

int system_free_descriptors(int wanted) {
    return MIN(wanted, MOST_DESCRIPTORS);
}

/* The runtime's own _strtod_l misses "nan" and "inf" in older releases, so the text gets the
 * locale's decimal sign instead. */
double system_parse_real(const char *text, char **end) {
    char copy[512], *stop;
    const char sign = *localeconv()->decimal_point;
    snprintf(copy, sizeof copy, "%.*s", (int)strcspn(text, ","), text);
    for (char *c = copy; *c; c++)
        *c = (char)(*c == '.' ? sign : *c);
    const double value = strtod(copy, &stop);
    *end = (char *)text + (stop - copy);
    return value;
}

void system_describe_error(int number, char *text, size_t capacity) {
    strerror_s(text, capacity, number);
}
