#include "formats/nifti/gzip_file.h"

#include <errno.h>
#include <pthread.h>
#include <zlib.h>

#include "base/file.h"

enum { GZIP_WRAPPER = 16, GZIP_FIRST_BYTE = 0x1f };

struct gzip_file {
    pthread_mutex_t lock;
    z_stream stream;
    uint64_t consumed, unpacked; /* bytes of the file, and of its content */
    bool is_between_members, has_ended;
    int fd; /* of the temporary file, or -1 */
    mlp_error failure;
    uint8_t input[1 << 15], output[1 << 16];
};

gzip_file *gzip_file_new(void) {
    gzip_file *g = malloc(sizeof *g);
    if (g)
        *g = (gzip_file){.lock = PTHREAD_MUTEX_INITIALIZER, .fd = -1};
    if (g && inflateInit2(&g->stream, MAX_WBITS + GZIP_WRAPPER) == Z_OK)
        return g;
    free(g);
    return NULL;
}

/* A file may have several members, and padding after the last. */
static bool unpack_more(gzip_file *g, const mlp_image *image, mlp_error *error) {
    z_stream *z = &g->stream;
    if (z->avail_in == 0) {
        z->next_in = g->input;
        z->avail_in = (uInt)MIN(sizeof g->input, image->size - g->consumed);
        if (!image_read(image, g->consumed, g->input, z->avail_in, error))
            return false;
        g->consumed += z->avail_in;
    }
    g->has_ended = g->is_between_members && (z->avail_in == 0 || *z->next_in != GZIP_FIRST_BYTE);
    if (g->has_ended)
        return true;
    z->next_out = g->output;
    z->avail_out = sizeof g->output;
    const int status = inflate(z, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR)
        return fail_cut_short(error);
    if (status != Z_OK && status != Z_STREAM_END)
        return status == Z_MEM_ERROR ? fail_memory(error)
                                     : fail_damaged(error, "gzip", z->msg ? z->msg : "bad data");
    const size_t size = sizeof g->output - z->avail_out;
    g->is_between_members = status == Z_STREAM_END && inflateReset(z) == Z_OK;
    g->fd = g->fd < 0 ? system_open_temporary() : g->fd;
    g->unpacked += size;
    return (g->fd >= 0 && file_write(g->fd, g->output, size)) ||
           fail_system(error, "cannot write a temporary file (set TMPDIR to move it)", errno);
}

/* The lock must be held. */
static bool unpack_to(gzip_file *g, const mlp_image *image, uint64_t end, mlp_error *error) {
    while (g->failure.status == MLP_OK && !g->has_ended && g->unpacked < end)
        (void)unpack_more(g, image, &g->failure);
    if (g->failure.status != MLP_OK)
        *error = g->failure;
    return g->failure.status == MLP_OK;
}

bool gzip_file_read(gzip_file *g, const mlp_image *image, uint64_t offset, void *bytes, size_t size,
                    mlp_error *error) {
    pthread_mutex_lock(&g->lock);
    bool ok = unpack_to(g, image, offset + size, error) &&
              (offset + size <= g->unpacked || fail_cut_short(error)) &&
              (file_read_at(g->fd, bytes, size, offset) == (ssize_t)size ||
               fail_system(error, "cannot read a temporary file", errno));
    pthread_mutex_unlock(&g->lock);
    return ok;
}

bool gzip_file_verify(gzip_file *g, const mlp_image *image, mlp_error *error) {
    pthread_mutex_lock(&g->lock);
    bool ok = unpack_to(g, image, UINT64_MAX, error);
    pthread_mutex_unlock(&g->lock);
    return ok;
}

void gzip_file_free(gzip_file *g) {
    if (!g)
        return;
    pthread_mutex_destroy(&g->lock);
    inflateEnd(&g->stream);
    if (g->fd >= 0)
        close(g->fd);
    free(g);
}
