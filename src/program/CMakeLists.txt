file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")

# The program carries its own copy of the library, so that it runs from anywhere. The tests link
# this archive too.
add_library(mlp_program STATIC ${sources})
target_include_directories(mlp_program PUBLIC .)
target_link_libraries(mlp_program PUBLIC mlp_folders mlp_objects PkgConfig::MLP_REPORTERS)

add_executable(mlp-length cli/main.c)
target_link_libraries(mlp-length PRIVATE mlp_program)
set_target_properties(mlp-length PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
