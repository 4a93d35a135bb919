#include <string.h>

#include "base/system.h"
#include "cli/commands.h"

int main(int argc, char **argv) {
    system_start(&argc, &argv);
    /* Otherwise the buffers of every file in a batch are fresh pages from the kernel. */
    system_keep_freed_memory();
    if (argc > 1 && strcmp(argv[1], "hull") == 0)
        return hull_command(argc - 2, argv + 2);
    if (argc > 1 && strcmp(argv[1], "converge") == 0)
        return converge_command(argc - 2, argv + 2);
    return measure_command(argc - 1, argv + 1);
}
