# A unit test is unit/test_NAME.c, and a whole-program test system/test_NAME.py.
set(test_environment
    "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp:print_suppressions=0")
add_link_options(-fno-lto)
add_compile_definitions(_GNU_SOURCE)

add_library(test_support STATIC support/masks.c support/polygons.c support/png_maker.c)
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src/library)
target_link_libraries(test_support PUBLIC mlp_program PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
# These two need fork, control groups and /dev/null, and the GNU linker's wrapping of malloc.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  list(FILTER unit_tests EXCLUDE REGEX "test_(embedding|out_of_memory)")
endif()
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}")
endforeach()
if(TARGET test_out_of_memory)
  target_link_options(test_out_of_memory PRIVATE
                      LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup,--wrap=free)
endif()

# Without libFuzzer, each target just replays its samples.
foreach(name polygon_text imagej ome nifti png image_file)
  add_executable(fuzz_${name} fuzz/${name}.c)
  target_link_libraries(fuzz_${name} PRIVATE test_support)
  if(MLP_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE fuzz/replay.c)
  endif()
  file(GLOB samples CONFIGURE_DEPENDS fuzz/samples/${name}/*)
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${samples})
endforeach()

# Only so that the linter sees it: system/test_install.py builds it against an installed copy.
add_executable(client EXCLUDE_FROM_ALL client/client.c)
target_link_libraries(client PRIVATE mlp)

find_program(TEST_PYTHON python3 HINTS /usr/bin)
file(GLOB program_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(script ${program_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${TEST_PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "${test_environment};MLP_BUILD=${PROJECT_BINARY_DIR};MLP_SANITIZE=${MLP_SANITIZE};MLP_PORTABLE=${MLP_PORTABLE};\
MLP_SYSTEM=${CMAKE_SYSTEM_NAME}")
endforeach()

# The package's tests run on the Python that it was built for, which scripts/test fills from PyPI.
# Those of arrays run on the system's too, whose NumPy may be an older one.
function(add_python_test name python folder module)
  set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python MLP_BUILD=${PROJECT_BINARY_DIR}
                  MLP_SANITIZE=${MLP_SANITIZE})
  if(MLP_SANITIZE)
    execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
                    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND environment "LD_PRELOAD=${runtime} libstdc++.so.6" ASAN_OPTIONS=detect_leaks=0)
  endif()
  add_test(NAME ${name} COMMAND ${python} -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()
if(MLP_PYTHON AND NOT CMAKE_CROSSCOMPILING)
  file(GLOB package_tests CONFIGURE_DEPENDS python/test_*.py)
  foreach(script ${package_tests})
    get_filename_component(name ${script} NAME_WE)
    add_python_test(python_${name} ${Python_EXECUTABLE} python ${name})
  endforeach()
  add_python_test(system_python_test_arrays ${TEST_PYTHON} python test_arrays)
endif()

# For scripts/benchmark and scripts/fit-constants.
foreach(name contour_speed surface_terms)
  add_executable(${name} EXCLUDE_FROM_ALL bench/${name}.c)
  target_link_libraries(${name} PRIVATE test_support)
endforeach()

# Each sees only the header of its release.
file(GLOB releases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/released released/[0-9]*)
foreach(release ${releases})
  add_executable(released_${release} released/${release}/client.c)
  target_link_libraries(released_${release} PRIVATE $<TARGET_LINKER_FILE:mlp> m)
  add_dependencies(released_${release} mlp)
  add_test(NAME released_${release}
           COMMAND released_${release} ${PROJECT_SOURCE_DIR}/images/segmented.png)
  if(MLP_PYTHON AND NOT CMAKE_CROSSCOMPILING AND
     EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/released/${release}/script.py)
    add_python_test(released_python_${release} ${Python_EXECUTABLE} released/${release} script)
  endif()
endforeach()
