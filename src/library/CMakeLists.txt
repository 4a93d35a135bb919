file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c ../base/*.c)
if(NOT (MLP_USE_ISAL AND FAST_PNG_FOUND))
  list(FILTER sources EXCLUDE REGEX "/png_fast\\.c$")
endif()

# The library's own headers are private, so the program can reach it only through mlp.h.
add_library(mlp_objects OBJECT ${sources})
target_include_directories(mlp_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .. PRIVATE .)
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
