#include "base/signature.h"

#include <string.h>

#include "base/array.h"
#include "base/file.h"

#define AT(offset, bytes) offset, sizeof(bytes) - 1, bytes
#define WITH_IMAGEMAGICK "convert it with ImageMagick: convert INPUT mask.png"
#define LOSSY "export the mask again without loss, or " WITH_IMAGEMAGICK
#define WITH_FIJI "open it in Fiji and save it as TIFF"

static const file_signature SIGNATURES[] = {
    {FILE_PNG, AT(0, "\x89PNG"), "a PNG image"},
    {FILE_TIFF, AT(0, "II*\0"), "a TIFF image"},
    {FILE_TIFF, AT(0, "MM\0*"), "a TIFF image"},
    {FILE_TIFF, AT(0, "II+\0"), "a TIFF image"},
    {FILE_TIFF, AT(0, "MM\0+"), "a TIFF image"},
    {FILE_JPEG, AT(0, "\xff\xd8\xff"), "a JPEG image"},
    {FILE_GIF, AT(0, "GIF8"), "a GIF image"},
    {FILE_BMP, AT(0, "BM"), "a BMP image"},
    {FILE_NETPBM, AT(0, "P"), "a PBM, PGM or PPM image"},
    {FILE_OTHER, AT(4, "jP  "), "a JPEG 2000 image", LOSSY},
    {FILE_OTHER, AT(8, "WEBP"), "a WebP image", LOSSY},
    {FILE_OTHER, AT(0, "\x93NUMPY"), "a NumPy .npy array",
     "measure it in Python with mlp_length.measure(numpy.load(INPUT)), or save it with "
     "tifffile.imwrite"},
    {FILE_GZIP, AT(0, "\x1f\x8b"), "a gzip file", "unpack it with gunzip"},
    {FILE_NIFTI, AT(344, "n+1"), "a NIfTI volume"},
    {FILE_NIFTI, AT(4, "n+2"), "a NIfTI-2 volume"},
    {FILE_OTHER, AT(344, "ni1"), "the header of a NIfTI pair", "save the two as one .nii file"},
    {FILE_OTHER, AT(0, "PK\3\4"), "a ZIP archive (or .npz)", "unpack it first"},
    {FILE_OTHER, AT(0, "\x89HDF"), "an HDF5 file", WITH_FIJI},
    {FILE_OTHER, AT(128, "DICM"), "a DICOM image", WITH_FIJI},
    {FILE_OTHER, AT(0, "NRRD"), "an NRRD volume", WITH_FIJI},
};

/* Two of the signatures are short enough to begin a text. */
static bool goes_on_as_it_should(file_format format, const char *head) {
    if (format == FILE_NETPBM)
        return head[1] >= '1' && head[1] <= '6' && head[2] && strchr(" \t\r\n#", head[2]);
    return format != FILE_BMP || (head[15] == 0 && head[16] == 0 && head[17] == 0);
}

file_head file_head_read(int fd) {
    file_head head = {0};
    ssize_t size = file_read_at(fd, head.bytes, sizeof head.bytes, 0);
    head.size = (size_t)MAX(size, 0);
    return head;
}

const file_signature *signature_of(const file_head *head) {
    for (const file_signature *s = SIGNATURES; s < SIGNATURES + COUNT_OF(SIGNATURES); s++)
        if (s->offset + s->size <= head->size &&
            memcmp(head->bytes + s->offset, s->bytes, s->size) == 0 &&
            goes_on_as_it_should(s->format, head->bytes))
            return s;
    return NULL;
}
