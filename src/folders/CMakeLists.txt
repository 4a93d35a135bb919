# The program and the Python package find their inputs alike.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(mlp_folders STATIC ${sources})
target_link_libraries(mlp_folders PUBLIC mlp_objects)
