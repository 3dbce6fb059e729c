file(GLOB_RECURSE panel_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE shell_sources CONFIGURE_DEPENDS analysis/*.cpp files/*.cpp lessons/*.cpp toolbar/*.cpp window/*.cpp)
list(REMOVE_ITEM panel_sources ${shell_sources})
file(GLOB_RECURSE ui_headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.h)

# AUTOMOC would have moc read all of Qt's headers for each of ours, which takes a hundred times as long.
set(moc_outputs "")
set(moc_includes "")
foreach(header IN LISTS ui_headers)
  string(MAKE_C_IDENTIFIER ${header} name)
  add_custom_command(OUTPUT ${name}.moc DEPENDS ${header} VERBATIM
                     COMMAND Qt6::moc --no-notes ${CMAKE_CURRENT_SOURCE_DIR}/${header} -o ${name}.moc)
  list(APPEND moc_outputs ${CMAKE_CURRENT_BINARY_DIR}/${name}.moc)
  string(APPEND moc_includes "#include \"${name}.moc\"\n")
endforeach()
set(mocs ${CMAKE_CURRENT_BINARY_DIR}/mocs_compilation.cpp)
file(CONFIGURE OUTPUT ${mocs} CONTENT "@moc_includes@" @ONLY)
set_source_files_properties(${mocs} PROPERTIES OBJECT_DEPENDS "${moc_outputs}" SKIP_UNITY_BUILD_INCLUSION ON)

# What paints or runs at every step is a target of its own, so that it can be optimised more than the menus.
add_library(backjump_panels OBJECT ${panel_sources})
target_link_libraries(backjump_panels PUBLIC backjump_files Qt6::Widgets Qt6::Svg)
optimise_lightly(backjump_panels -O1)
add_library(backjump_ui STATIC ${shell_sources} ${ui_headers} ${mocs})
target_link_libraries(backjump_ui PUBLIC backjump_panels)
optimise_lightly(backjump_ui -Og)

pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc)
pkg_get_variable(graphviz_plugin_version libgvc plugins)
target_link_libraries(backjump_panels PRIVATE PkgConfig::GRAPHVIZ)
# Graphviz's headers define short macros, which must not reach other files of a batch.
set_source_files_properties(panels/flow/graph_layout.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON
    COMPILE_DEFINITIONS "GRAPHVIZ_PLUGIN_FOLDER=\"${GRAPHVIZ_LIBDIR}/graphviz\";GRAPHVIZ_PLUGIN_VERSION=${graphviz_plugin_version}")

target_precompile_headers(backjump_panels PRIVATE <QApplication> <QBoxLayout> <QComboBox> <QDir> <QDockWidget> <QKeyEvent>
    <QLabel> <QLineEdit> <QMainWindow> <QMenu> <QPainter> <QPushButton> <QScrollArea> <QScrollBar> <QTimer>
    <gmpxx.h> <condition_variable> <deque> <set> <span> <variant>)
target_precompile_headers(backjump_ui REUSE_FROM backjump_panels)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/icons/* ${resources}/examples/* ${resources}/lessons/*
     ${resources}/web/*.html ${resources}/web/*.css ${resources}/web/*.js)
qt_add_resources(backjump_ui embedded PREFIX / BASE ${resources} FILES ${embedded})
qt_add_resources(backjump_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR}
                 FILES ${PROJECT_SOURCE_DIR}/docs/language.md ${PROJECT_SOURCE_DIR}/docs/first-program.md)
