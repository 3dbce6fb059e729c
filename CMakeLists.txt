cmake_minimum_required(VERSION 3.22)
project(Backjump VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Visual debugger for instruction sequences over Boolean registers")

option(BACKJUMP_WERROR "Treat compiler warnings as errors" OFF)
option(BACKJUMP_WINDOW "Build the window as well as the command line" ON)
option(BACKJUMP_TESTS "Build the tests and the benchmark" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# Most of a small batch's time goes on templates that every other batch instantiates too.
if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 40)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without the sloppiness, ccache gives up on every file that uses a precompiled header.
  # The other two settings spare it preprocessing each file, and hashing that header again for each.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_DEPEND=1 CCACHE_INODECACHE=1
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Core)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
                      -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
                      -Wno-missing-field-initializers $<$<BOOL:${BACKJUMP_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports these inside std::string and std::optional for correct code.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    # Each of GCC's garbage collections walks the whole precompiled header. With 640 MiB, most batches need none.
    add_compile_options(--param=ggc-min-heapsize=655360)
  endif()
endif()

# For code whose time is spent inside Qt or core, where optimising it further would only slow the build.
function(optimise_lightly target level)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:${level}>)
endfunction()

if(WIN32)
  include(resources/windows/programs.cmake)
endif()

add_subdirectory(core)
if(BACKJUMP_WINDOW)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(BACKJUMP_WINDOW)
  include(resources/desktop/packaging.cmake)
else()
  install(TARGETS backjump-cli)
endif()
if(BACKJUMP_TESTS)
  enable_testing()
  # Tests are edited one at a time, so they keep small batches.
  unset(CMAKE_UNITY_BUILD_BATCH_SIZE)
  if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8)
    # Qt's own QTRY macros narrow their timeout.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-conversion>)
  endif()
  add_subdirectory(tests)
endif()
