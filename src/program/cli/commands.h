/* Each takes the words after its name, and returns the exit status. */
#pragma once

int measure_command(int argc, char **argv);
int hull_command(int argc, char **argv);
int converge_command(int argc, char **argv);
