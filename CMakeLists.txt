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

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without the sloppiness, ccache gives up on every file that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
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
  if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8)
    # Qt's own QTRY macros narrow their timeout.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-conversion>)
  endif()
  add_subdirectory(tests)
endif()
