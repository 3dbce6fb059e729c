include(library_files.cmake)
include(promised_headers.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS base/*.cpp sequence/*.cpp language/*.cpp machine/*.cpp debug/*.cpp
     flow/*.cpp analysis/*.cpp rewrite/*.cpp why/*.cpp repair/*.cpp)
# In a batch, what is inlined into the inner loops would depend on their neighbours, and so would their speed.
set_source_files_properties(machine/glide.cpp machine/pass_memo.cpp machine/row_crossing.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(backjump_core STATIC ${core_sources})
target_include_directories(backjump_core PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(backjump_core PUBLIC BACKJUMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(backjump_core PUBLIC PkgConfig::GMP fmt::fmt Threads::Threads)
# CaDiCaL ships no package file.
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
target_include_directories(backjump_core SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(backjump_core PRIVATE ${CADICAL_LIBRARY})
target_precompile_headers(backjump_core PRIVATE <algorithm> <functional> <map> <memory> <optional> <string>
                          <unordered_map> <variant> <vector> <gmpxx.h> <fmt/format.h>)

# A target of its own, so that the linker keeps QtCore out of the rest of core.
file(GLOB_RECURSE files_sources CONFIGURE_DEPENDS files/*.cpp course/*.cpp)
add_library(backjump_files STATIC ${files_sources})
target_link_libraries(backjump_files PUBLIC backjump_core Qt6::Core)
optimise_lightly(backjump_files -O1)
