find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

if(WIN32 AND CMAKE_CROSSCOMPILING)
  # Where Wine has this system's files.
  set(drive Z:)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC backjump_files Qt6::Test)
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${drive}${PROJECT_SOURCE_DIR}")

# One program for several folders keeps linking quick. Each NAME_test.cpp is a test of its own to CTest.
function(add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;HEADERS")
  add_executable(${name})
  set_target_properties(${name} PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(${name} PRIVATE test_support)
  target_precompile_headers(${name} PRIVATE <QTest> <gmpxx.h> <fmt/format.h> <random> ${arg_HEADERS})
  # The tests' own code gains nothing from being optimised, and compiles in half the time.
  target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
  if(WIN32)
    describe_to_windows(${name} "Backjump's tests")
  endif()
  foreach(folder IN LISTS arg_FOLDERS)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${name} PRIVATE ${sources})
    foreach(source IN LISTS sources)
      if(source MATCHES "/([a-z_]+)_test\\.cpp$")
        add_test(NAME ${folder}.${CMAKE_MATCH_1} COMMAND ${name} ${CMAKE_MATCH_1})
      endif()
    endforeach()
  endforeach()
endfunction()

add_test_program(core_tests FOLDERS core cli)
target_compile_definitions(core_tests PRIVATE CLI_PATH="${drive}$<TARGET_FILE:backjump-cli>")
add_dependencies(core_tests backjump-cli)

# Each promised header compiles alone, at its present path and at its earlier ones.
add_library(promised_headers OBJECT EXCLUDE_FROM_ALL)
set_target_properties(promised_headers PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(promised_headers PRIVATE backjump_files)
foreach(header IN LISTS promised_headers)
  file(CONFIGURE OUTPUT alone/${header}.cpp CONTENT "#include \"@header@\"\n" @ONLY)
  target_sources(promised_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/alone/${header}.cpp)
endforeach()
add_test(NAME headers.alone COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target promised_headers)

if(NOT BACKJUMP_WINDOW)
  return()
endif()

add_test_program(ui_tests FOLDERS ui HEADERS <QtWidgets>)
# The tests start windows as the program does.
target_sources(ui_tests PRIVATE ../app/window/launch.cpp ../app/window/show_launch.cpp)
target_link_libraries(ui_tests PRIVATE backjump_ui)
target_compile_definitions(ui_tests PRIVATE WINDOW_PATH="${drive}$<TARGET_FILE:backjump>"
                           CLI_PATH="${drive}$<TARGET_FILE:backjump-cli>")
add_dependencies(ui_tests backjump backjump-cli)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(backjump-bench EXCLUDE_FROM_ALL ${bench_sources})
target_link_libraries(backjump-bench PRIVATE backjump_ui test_support)
target_compile_definitions(backjump-bench PRIVATE WINDOW_PATH="$<TARGET_FILE:backjump>"
                           CLI_PATH="$<TARGET_FILE:backjump-cli>")
add_dependencies(backjump-bench backjump backjump-cli)
set_target_properties(backjump-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# An object library, so that every compiler checks it. Only Clang can link it to libFuzzer.
add_library(fuzz_target OBJECT fuzz/fuzz_readers.cpp)
target_link_libraries(fuzz_target PUBLIC backjump_grading)
if(BACKJUMP_FUZZ)
  add_executable(backjump-fuzz)
  target_link_libraries(backjump-fuzz PRIVATE fuzz_target -fsanitize=fuzzer)
endif()
