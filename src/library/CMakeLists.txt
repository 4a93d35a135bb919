file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c ../base/*.c ../pages/*.c)
list(FILTER sources EXCLUDE REGEX "/base/(system/.*|jobs|jobs_serial)\\.c$")
set(is_linux $<AND:$<PLATFORM_ID:Linux>,$<NOT:$<BOOL:${MLP_PORTABLE}>>>)
set(base ${PROJECT_SOURCE_DIR}/src/base)
list(APPEND sources ${base}/system/$<IF:$<PLATFORM_ID:Windows>,windows,posix>.c
                    ${base}/system/$<IF:${is_linux},linux,not_linux>.c
                    ${base}/$<IF:$<BOOL:${OpenMP_C_FOUND}>,jobs,jobs_serial>.c)
if(NOT MLP_HAS_FAST_PNG)
  list(FILTER sources EXCLUDE REGEX "/png_fast\\.c$")
endif()

# The library's own headers are private, so the program can reach it only through mlp.h.
add_library(mlp_objects OBJECT ${sources})
target_include_directories(mlp_objects PUBLIC ${PROJECT_SOURCE_DIR}/include ..
                                       PRIVATE . ${GIF_INCLUDE_DIRS})
target_link_libraries(mlp_objects PUBLIC PkgConfig::MLP_DECODERS Threads::Threads
                                         $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C> ${MLP_NEEDED_LIBRARIES})
if(MLP_HAS_FAST_PNG)
  target_compile_definitions(mlp_objects PUBLIC HAVE_ISAL)
  target_include_directories(mlp_objects PUBLIC ${MLP_FAST_PNG_INCLUDE_DIRS})
endif()

if(BUILD_SHARED_LIBS)
  add_library(mlp SHARED $<TARGET_OBJECTS:mlp_objects>)
  if(WIN32)
    # The DLL exports the functions of mlp.h and nothing else.
    set(header ${PROJECT_SOURCE_DIR}/include/mlp/mlp.h)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
    file(READ ${header} declarations)
    string(REGEX MATCHALL "\nMLP_API [^(]*" exports "${declarations}")
    list(TRANSFORM exports REPLACE ".*[ *]" "")
    list(JOIN exports "\n" exports)
    file(CONFIGURE OUTPUT mlp.def CONTENT "EXPORTS\n${exports}\n")
    target_sources(mlp PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/mlp.def)
  endif()
elseif(WIN32 OR APPLE)
  add_library(mlp STATIC $<TARGET_OBJECTS:mlp_objects>)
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
                                     RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                     ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
