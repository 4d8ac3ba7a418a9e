include(${CMAKE_CURRENT_LIST_DIR}/gmp.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/targets.cmake)
