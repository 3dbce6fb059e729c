# What `cmake --install` and the .deb hold. The library, examples and lessons are inside the programs.
include(GNUInstallDirs)
set(desktop ${CMAKE_CURRENT_LIST_DIR})
set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/backjump)

install(TARGETS backjump backjump-cli RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
install(FILES ${desktop}/backjump.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/backjump.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${desktop}/local.backjump.backjump.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES resources/icons/backjump.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
# The judge for lessons' web pages, if ./dev has built it.
install(FILES build/judge/judge.js build/judge/judge.wasm DESTINATION ${CMAKE_INSTALL_DATADIR}/backjump OPTIONAL)
install(FILES README.md DESTINATION ${doc_folder})
install(DIRECTORY docs DESTINATION ${doc_folder})
# Copies for a lecturer to start from.
install(DIRECTORY resources/examples resources/lessons DESTINATION ${doc_folder})

# The project has no address, so unless the packager gives one, this is one that cannot exist.
set(BACKJUMP_MAINTAINER "The Backjump maintainers <maintainers@backjump.invalid>"
    CACHE STRING "The maintainer that the .deb names")

# Debian wants the best compression and no time stamp, which file(ARCHIVE_CREATE) cannot give.
find_program(GZIP gzip)
function(install_compressed path folder)
  if(NOT GZIP)
    install(FILES ${path} DESTINATION ${folder})
    return()
  endif()
  get_filename_component(name ${path} NAME)
  execute_process(COMMAND ${GZIP} -9n INPUT_FILE ${path} OUTPUT_FILE ${PROJECT_BINARY_DIR}/${name}.gz
                  COMMAND_ERROR_IS_FATAL ANY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.gz DESTINATION ${folder})
endfunction()

foreach(page backjump.1 backjump-cli.1)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${desktop}/${page})
  install_compressed(${desktop}/${page} ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

# Every Debian package must have one.
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${PROJECT_BINARY_DIR}/changelog "backjump (${PROJECT_VERSION}) unstable; urgency=medium

  * Backjump ${PROJECT_VERSION}, as README.md and the manual describe it.

 -- ${BACKJUMP_MAINTAINER}  ${now}
")
install_compressed(${PROJECT_BINARY_DIR}/changelog ${doc_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME backjump)
set(CPACK_PACKAGE_CONTACT ${BACKJUMP_MAINTAINER})
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_SOURCE_DIR}/build/package)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Steps through program algebra's instruction sequences in both directions,
with the long multipliers of Bergstra and Middelburg, guided lessons, and a
command line that checks and compares programs.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-gtk-platformtheme, qt6-wayland")
include(CPack)
