# A unit test is FOLDER/test_NAME.c, and a whole-program test program/test_NAME.py.
set(test_environment
    "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp:print_suppressions=0"
    OMP_WAIT_POLICY=passive)
add_link_options(-fno-lto)

add_library(test_support STATIC support/masks.c support/polygons.c support/png_maker.c)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC mlp_program PkgConfig::CMOCKA z)

file(GLOB unit_tests CONFIGURE_DEPENDS */test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}")
endforeach()
target_link_options(test_out_of_memory PRIVATE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

# Without libFuzzer, each target just replays its samples.
foreach(name polygon_text imagej ome png)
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

# Only so that the linter sees it: program/test_install.py builds it against an installed copy.
add_executable(client EXCLUDE_FROM_ALL client/client.c)
target_link_libraries(client PRIVATE mlp)

find_program(TEST_PYTHON python3 HINTS /usr/bin)
file(GLOB program_tests CONFIGURE_DEPENDS program/test_*.py)
foreach(script ${program_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${TEST_PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/program)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "${test_environment};MLP_BUILD=${PROJECT_BINARY_DIR};MLP_SANITIZE=${MLP_SANITIZE}")
endforeach()

# For scripts/benchmark.
add_executable(contour_speed EXCLUDE_FROM_ALL bench/contour_speed.c)
target_link_libraries(contour_speed PRIVATE mlp_program)
