# What `cmake --install` copies, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)

# The libraries whose code is compiled into the program, and whose notices it must therefore carry. Each is
# named by one of its files. Those in `archives` are there already; a library that is only loaded needs no line.
set(built_in_headers
    CLI/App.hpp
    fmt/format.h
    hwy/highway.h
    nlohmann/json.hpp
    spdlog/logger.h)
set(built_in_archives "")
if(PROGRAM_LINK_OPTIONS)
  set(built_in_archives ${archives} -l:libstdc++.a -l:libgcc.a)
endif()

# The man page, the completion and the notices are written just before they are installed.
set(generated ${PROJECT_BINARY_DIR}/generated)
configure_file(${CMAKE_CURRENT_LIST_DIR}/generate.cmake.in ${PROJECT_BINARY_DIR}/generate.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/generate.cmake)
install(FILES ${generated}/tspcp.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/tspcp.bash RENAME tspcp DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${generated}/NOTICES TYPE DOC)

install(TARGETS tspcp)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/instances DESTINATION ${CMAKE_INSTALL_DATADIR}/tspcp)

# The scripts for users, in the same place relative to instances/ as in the repository.
set(scripts ${PROJECT_SOURCE_DIR}/scripts)
set(installed_scripts ${CMAKE_INSTALL_DATADIR}/tspcp/scripts)
install(PROGRAMS ${scripts}/compare-peer ${scripts}/get-benchmarks ${scripts}/paper-tables
        DESTINATION ${installed_scripts})
install(FILES ${scripts}/measure.py DESTINATION ${installed_scripts})
install(DIRECTORY ${scripts}/data DESTINATION ${installed_scripts})
install(DIRECTORY ${scripts}/cluster DESTINATION ${installed_scripts}
        FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "Tspcp maintainers <maintainers@users.noreply.tspcp.example>")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The program loads libxlsxwriter as it runs, so dpkg-shlibdeps cannot see that it is needed.
file(STRINGS ${XLSXWRITER_HEADERS}/xlsxwriter.h xlsxwriter_soversion REGEX "define LXW_SOVERSION")
string(REGEX MATCH "[0-9]+" xlsxwriter_soversion "${xlsxwriter_soversion}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS libxlsxwriter${xlsxwriter_soversion})
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, parallel, python3")
string(CONCAT CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "tspcp finds the best tour through a set of stops, and proves that none is\n"
    "better. It reads spreadsheets, maps, distance matrices and the public\n"
    "benchmarks, and writes a JSON result, the route as a spreadsheet, a map or a\n"
    "driver's sheet, a picture or a report.")
include(CPack)
