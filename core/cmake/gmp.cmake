# The one library that the public headers need. It is installed too, so it asks for no pkg-config.
if(NOT TARGET clustercert::gmp)
  find_path(GMPXX_INCLUDE_DIR gmpxx.h REQUIRED)
  find_library(GMPXX_LIBRARY gmpxx REQUIRED)
  find_library(GMP_LIBRARY gmp REQUIRED)
  add_library(clustercert::gmp INTERFACE IMPORTED GLOBAL)
  target_include_directories(clustercert::gmp INTERFACE ${GMPXX_INCLUDE_DIR})
  target_link_libraries(clustercert::gmp INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})
endif()
