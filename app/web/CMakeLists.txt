# Core as WebAssembly, for a lesson's web page. It is a project of its own, since it has another compiler.
cmake_minimum_required(VERSION 3.22)
project(BackjumpJudge LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
get_filename_component(root ${PROJECT_SOURCE_DIR}/../.. ABSOLUTE)
include(${root}/core/library_files.cmake)

# Only these three, since the rest of /usr/include is for another machine.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
foreach(folder boost fmt range concepts meta std)
  find_path(${folder}_parent ${folder} PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH NO_DEFAULT_PATH)
  if(${folder}_parent)
    file(CREATE_LINK ${${folder}_parent}/${folder} ${PROJECT_BINARY_DIR}/include/${folder} SYMBOLIC)
  endif()
endforeach()

set(core ${root}/core)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ${core}/base/*.cpp ${core}/sequence/*.cpp ${core}/language/*.cpp
     ${core}/repair/*.cpp ${core}/analysis/cases/*.cpp ${core}/analysis/check/*.cpp ${core}/analysis/common/*.cpp
     ${core}/analysis/lanes/*.cpp ${core}/analysis/circuit/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(big_int|worker_thread|check_proof|notation|math_writer)\\.cpp$")
add_executable(judge ${sources} ${core}/machine/state.cpp ${core}/machine/stepper.cpp ${core}/debug/narration.cpp
                ${core}/course/answer_pairing.cpp ${core}/course/task.cpp)
set_target_properties(judge PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
target_include_directories(judge PRIVATE ${root} ${PROJECT_BINARY_DIR}/generated)
target_include_directories(judge SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/include)
target_compile_definitions(judge PRIVATE FMT_HEADER_ONLY NDEBUG)
target_compile_options(judge PRIVATE -Os -fexceptions -include ${PROJECT_SOURCE_DIR}/old_library.h)
target_link_options(judge PRIVATE -Os -fexceptions --no-entry -sMODULARIZE -sEXPORT_NAME=loadJudge -sENVIRONMENT=worker
                    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sTOTAL_STACK=8MB
                    -sINITIAL_MEMORY=24MB -sEXPORTED_FUNCTIONS=_malloc,_free,_ask
                    -sEXPORTED_RUNTIME_METHODS=writeArrayToMemory,UTF8ToString
                    -sINCOMING_MODULE_JS_API=wasmBinary,locateFile,printErr)
