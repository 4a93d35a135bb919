add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla
                    -Wdouble-promotion -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings
                    -Wno-missing-field-initializers $<$<BOOL:${MLP_STRICT}>:-Werror>)

# The objects hold machine code too, so that the tests link without this.
if(MLP_USE_LTO AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND NOT MLP_SANITIZE)
  add_compile_options(-flto=auto -ffat-lto-objects)
  add_link_options(-flto=auto)
endif()

add_subdirectory(library)
if(MLP_PROGRAM OR MLP_PYTHON)
  add_subdirectory(folders)
endif()
if(MLP_PROGRAM)
  add_subdirectory(program)
endif()
if(MLP_PYTHON)
  add_subdirectory(python)
endif()
