# What is installed beside the programs and the library, and the Debian package of it all.

set(data ${CMAKE_INSTALL_DATADIR}/clustercert)
install(DIRECTORY proofs DESTINATION ${data} PATTERN regenerate EXCLUDE)
install(DIRECTORY instances DESTINATION ${data} REGEX "[.][ch]pp$|CMakeLists" EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The clustercert project")
string(CONCAT CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "clustercert clusters a graph and proves how good the clustering is, through\n"
  "the cluster LP. clustercert-verify checks that proof and trusts nothing of it.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(CLUSTERCERT_SOLVER)
  # dpkg-shlibdeps accepts any build of OpenBLAS, but the solver's threads need this one.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libopenblas0-pthread)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libgmp-dev)
  set(CPACK_DEBIAN_PACKAGE_PROVIDES clustercert-verify)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS clustercert-verify)
  set(CPACK_DEBIAN_PACKAGE_REPLACES clustercert-verify)
else()
  set(CPACK_PACKAGE_NAME clustercert-verify)
endif()
include(CPack)
