/* Runs a fuzz target on the files named. */
#include <stdio.h>

#include "fuzz/target.h"

int main(int argc, char **argv) {
    require(argc > 1);
    for (int i = 1; i < argc; i++) {
        uint8_t bytes[1 << 16];
        FILE *file = fopen(argv[i], "rb");
        require(file);
        LLVMFuzzerTestOneInput(bytes, fread(bytes, 1, sizeof bytes, file));
        fclose(file);
    }
    return 0;
}
