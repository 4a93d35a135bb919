/* A program that knows only the installed library. */
#include <mlp/mlp.h>
#include <stdio.h>

int main(int argc, char **argv) {
    mlp_image *image = NULL;
    mlp_result *result = NULL;
    mlp_object first;
    mlp_error error;
    int failed = mlp_image_open(argc > 1 ? argv[1] : "", &image, &error) ||
                 mlp_measure(image, 0, NULL, &result, &error) ||
                 mlp_result_read(result, 0, 1, &first, sizeof first, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("%zu %.6f\n", mlp_result_summary(result)->object_count, first.perimeter);
    mlp_result_free(result);
    mlp_image_free(image);
    return failed;
}
