cmake_minimum_required(VERSION 3.20)
project(clustercert VERSION 0.1.0 LANGUAGES CXX)

option(CLUSTERCERT_SOLVER "Build the solver, and not only the verifier" ON)
option(CLUSTERCERT_TESTS "Build the tests" ON)
option(CLUSTERCERT_WERROR "Treat compiler warnings as errors" OFF)
option(CLUSTERCERT_FUZZ "Build the fuzz targets for libFuzzer, with Clang" OFF)
set(CLUSTERCERT_SANITIZE "" CACHE STRING "Sanitizers, as in address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Most of the compiler's and the linter's time goes into headers, which a batch reads once.
option(CMAKE_UNITY_BUILD "Compile the sources in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 14)

find_package(PkgConfig REQUIRED)

function(clustercert_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-sign-compare
                                           $<$<BOOL:${CLUSTERCERT_WERROR}>:-Werror>)
  # GCC 12 reports overlaps that cannot happen inside std::string's operator+.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# One Boost.Test program, registered with CTest: clustercert_test(NAME SOURCES ... LIBRARIES ...).
function(clustercert_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE clustercert_test_support ${ARG_LIBRARIES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

if(CLUSTERCERT_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(CLUSTERCERT_SANITIZE)
  add_compile_options(-g1 -fsanitize=${CLUSTERCERT_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${CLUSTERCERT_SANITIZE})
  add_compile_definitions(CLUSTERCERT_SANITIZED _GLIBCXX_ASSERTIONS
                          $<$<STREQUAL:${CLUSTERCERT_SANITIZE},thread>:CLUSTERCERT_PLAIN_THREADS>)
endif()
if(CLUSTERCERT_TESTS)
  enable_testing()
endif()

add_subdirectory(core)
add_subdirectory(verify)
if(CLUSTERCERT_SOLVER)
  add_subdirectory(instances)
  add_subdirectory(certify)
endif()
