file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c ../base/*.c ../pages/*.c)
if(NOT MLP_HAS_FAST_PNG)
  list(FILTER sources EXCLUDE REGEX "/png_fast\\.c$")
endif()

# The library's own headers are private, so the program can reach it only through mlp.h.
add_library(mlp_objects OBJECT ${sources})
target_include_directories(mlp_objects PUBLIC ${PROJECT_SOURCE_DIR}/include ..
                                       PRIVATE . ${GIF_INCLUDE_DIRS})
target_link_libraries(mlp_objects PUBLIC PkgConfig::MLP_DECODERS OpenMP::OpenMP_C Threads::Threads
                                         ${MLP_NEEDED_LIBRARIES})
if(MLP_HAS_FAST_PNG)
  target_compile_definitions(mlp_objects PUBLIC HAVE_ISAL)
  target_include_directories(mlp_objects PUBLIC ${MLP_FAST_PNG_INCLUDE_DIRS})
endif()

if(BUILD_SHARED_LIBS)
  add_library(mlp SHARED $<TARGET_OBJECTS:mlp_objects>)
else()
  # One object with all but the interface made local, so that no name clashes with a client's.
  set(whole ${CMAKE_CURRENT_BINARY_DIR}/mlp.o)
  add_custom_command(OUTPUT ${whole} DEPENDS mlp_objects $<TARGET_OBJECTS:mlp_objects>
    COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -fno-lto -o ${whole} $<TARGET_OBJECTS:mlp_objects>
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden -R .gnu.lto_* -R .gnu.debuglto_* ${whole}
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(mlp STATIC ${whole})
endif()
add_library(mlp::mlp ALIAS mlp)
target_link_libraries(mlp PRIVATE ${MLP_NEEDED_LIBRARIES})
target_include_directories(mlp INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(mlp PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 LINKER_LANGUAGE C
                                     LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                     ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
