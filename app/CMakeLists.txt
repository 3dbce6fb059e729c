file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(backjump-cli ${cli_sources})
target_link_libraries(backjump-cli PRIVATE backjump_files CLI11::CLI11)
target_precompile_headers(backjump-cli PRIVATE <CLI/CLI.hpp> <QJsonObject> <gmpxx.h> <fmt/format.h>)

file(GLOB window_sources CONFIGURE_DEPENDS window/*.cpp)
add_executable(backjump WIN32 ${window_sources})
target_link_libraries(backjump PRIVATE backjump_ui)
