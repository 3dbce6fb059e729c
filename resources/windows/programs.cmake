# What the programs need on Windows, where they are built by MinGW.
enable_language(RC)
set(windows_resources ${CMAKE_CURRENT_LIST_DIR})
set(windows_icon ${PROJECT_BINARY_DIR}/backjump.ico)

# The main thread gets as much stack as a WorkerThread. GCC does not align the stack for AVX on Windows.
add_link_options(-Wl,--stack,8388608)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-muse-unaligned-vector-move,-mbig-obj>)

find_program(RSVG_CONVERT rsvg-convert REQUIRED)
find_program(ICOTOOL icotool REQUIRED)
set(icon_source ${PROJECT_SOURCE_DIR}/resources/icons/backjump.svg)
if(${icon_source} IS_NEWER_THAN ${windows_icon})
  foreach(size 16 24 32 48 64 256)
    list(APPEND icon_sizes ${PROJECT_BINARY_DIR}/icon-${size}.png)
    execute_process(COMMAND ${RSVG_CONVERT} -w ${size} ${icon_source} -o ${PROJECT_BINARY_DIR}/icon-${size}.png
                    COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
  execute_process(COMMAND ${ICOTOOL} -c -o ${windows_icon} ${icon_sizes} COMMAND_ERROR_IS_FATAL ANY)
endif()

# Gives a program its manifest, icon and version information.
function(describe_to_windows target description)
  configure_file(${windows_resources}/program.rc.in ${target}.rc @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${target}.rc)
endfunction()
