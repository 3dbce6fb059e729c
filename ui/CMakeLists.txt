file(GLOB_RECURSE ui_sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(backjump_ui STATIC ${ui_sources})
set_target_properties(backjump_ui PROPERTIES AUTOMOC ON)
target_link_libraries(backjump_ui PUBLIC backjump_files Qt6::Widgets Qt6::Svg)

pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc)
pkg_get_variable(graphviz_plugin_version libgvc plugins)
target_link_libraries(backjump_ui PRIVATE PkgConfig::GRAPHVIZ)
# Graphviz's headers define short macros, which must not reach other files of a batch.
set_source_files_properties(panels/flow/graph_layout.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON
    COMPILE_DEFINITIONS "GRAPHVIZ_PLUGIN_FOLDER=\"${GRAPHVIZ_LIBDIR}/graphviz\";GRAPHVIZ_PLUGIN_VERSION=${graphviz_plugin_version}")

target_precompile_headers(backjump_ui PRIVATE <QtWidgets> <gmpxx.h> <condition_variable> <set> <span> <variant>)
# Its time is spent inside Qt and core, so optimising it further would only slow the build.
target_compile_options(backjump_ui PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/icons/* ${resources}/examples/* ${resources}/lessons/*
     ${resources}/web/*.html ${resources}/web/*.css ${resources}/web/*.js)
qt_add_resources(backjump_ui embedded PREFIX / BASE ${resources} FILES ${embedded})
qt_add_resources(backjump_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${PROJECT_SOURCE_DIR}/docs/language.md)
