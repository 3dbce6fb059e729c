# Debian's CMake package of libzip names tools that libzip-dev does not install.
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)
# A target of its own, so that the fuzzer can reach its readers.
file(GLOB grading_sources CONFIGURE_DEPENDS grading/*.cpp)
add_library(backjump_grading STATIC ${grading_sources})
target_link_libraries(backjump_grading PUBLIC backjump_files PRIVATE PkgConfig::ZIP)
optimise_lightly(backjump_grading -Og)

# A target of its own, since windows.h makes macros of common words such as `near`.
add_library(backjump_platform STATIC platform.cpp)
target_link_libraries(backjump_platform PRIVATE backjump_files)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(backjump-cli ${cli_sources})
target_link_libraries(backjump-cli PRIVATE backjump_grading backjump_platform CLI11::CLI11)
if(WIN32)
  describe_to_windows(backjump-cli "Backjump's command line")
endif()
optimise_lightly(backjump-cli -Og)
# As one batch, it reads these only once anyway.
if(NOT CMAKE_UNITY_BUILD)
  target_precompile_headers(backjump-cli PRIVATE <CLI/CLI.hpp> <QJsonObject> <gmpxx.h> <fmt/format.h>)
endif()

if(BACKJUMP_WINDOW)
  file(GLOB window_sources CONFIGURE_DEPENDS window/*.cpp)
  add_executable(backjump WIN32 ${window_sources})
  target_link_libraries(backjump PRIVATE backjump_ui backjump_platform)
  if(WIN32)
    describe_to_windows(backjump Backjump)
  else()
    # On Windows, Qt defines a macro for the program that the precompiled header lacks.
    target_precompile_headers(backjump REUSE_FROM backjump_panels)
  endif()
  optimise_lightly(backjump -Og)
endif()
