add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla
                    -Wdouble-promotion -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings
                    -Wno-missing-field-initializers $<$<BOOL:${MLP_STRICT}>:-Werror>)

# The objects hold machine code too, so that the tests link without this.
if(MLP_USE_LTO AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND NOT MLP_SANITIZE)
  add_compile_options(-flto=auto -ffat-lto-objects)
  add_link_options(-flto=auto)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     base/*.c geometry/*.c image/*.c digitize/*.c rch/*.c measure/*.c)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS report/*.c study/*.c cli/*.c)
list(FILTER program_sources EXCLUDE REGEX "/main\\.c$")
if(NOT (MLP_USE_ISAL AND FAST_PNG_FOUND))
  list(FILTER library_sources EXCLUDE REGEX "/png_fast\\.c$")
endif()

add_library(mlp_objects OBJECT ${library_sources})
target_include_directories(mlp_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_link_libraries(mlp_objects PUBLIC PkgConfig::DECODERS OpenMP::OpenMP_C m)
if(MLP_USE_ISAL AND FAST_PNG_FOUND)
  target_compile_definitions(mlp_objects PUBLIC HAVE_ISAL)
  target_link_libraries(mlp_objects PUBLIC PkgConfig::FAST_PNG)
endif()

add_library(mlp SHARED)
target_link_libraries(mlp PRIVATE mlp_objects)
target_include_directories(mlp INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(mlp PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                                     LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program calls the library through mlp.h alone, but carries its own copy, so that it runs
# from anywhere. The tests link this archive too.
add_library(mlp_program STATIC ${program_sources})
target_link_libraries(mlp_program PUBLIC mlp_objects PkgConfig::REPORTERS)

add_executable(mlp-length cli/main.c)
target_link_libraries(mlp-length PRIVATE mlp_program)
set_target_properties(mlp-length PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
