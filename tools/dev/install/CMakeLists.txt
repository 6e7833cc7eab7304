include(CMakePackageConfigHelpers)
set(root ${PROJECT_SOURCE_DIR})
set(examples ${CMAKE_INSTALL_DATADIR}/fishbone)
set(package_files ${CMAKE_INSTALL_LIBDIR}/cmake/Fishbone)

install(TARGETS fishbone)
install(DIRECTORY ${root}/scenarios ${root}/tools/example_policy DESTINATION ${examples})
install(DIRECTORY ${root}/docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/fishbone)
install(FILES ${root}/README.md ${root}/CONTRIBUTING.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/fishbone OPTIONAL)
install(FILES fishbone.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME fishbone)
set(CPACK_PACKAGE_CONTACT "The Fishbone project" CACHE STRING "The package's maintainer, as Name <address>")
include(documents.cmake)

get_property(rooms GLOBAL PROPERTY FISHBONE_ROOMS)
install(TARGETS ${rooms} EXPORT FishboneTargets)
install(EXPORT FishboneTargets NAMESPACE Fishbone:: DESTINATION ${package_files})

include(headers.cmake)
write_basic_package_version_file(FishboneConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES FishboneConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/FishboneConfigVersion.cmake
        DESTINATION ${package_files})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fishbone)
set(CPACK_PACKAGE_DESCRIPTION
    "Fishbone places SKUs on racks and racks on a floor from an order history,\n\
replays unseen orders with collision-free traffic, and sizes fleets and\n\
stations.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What linking the libraries takes is what building them took.
file(STRINGS ${root}/tools/packages.txt for_linking REGEX "^build .*-dev$")
list(TRANSFORM for_linking REPLACE "^build " "")
list(JOIN for_linking ", " for_linking)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client, cmake, g++, pkg-config, ${for_linking}")
include(CPack)
