# A project of its own. It takes an installed clustercert, or builds the one at -DCLUSTERCERT_GIT=URL.
cmake_minimum_required(VERSION 3.21)
project(example LANGUAGES CXX)

if(CLUSTERCERT_GIT)
  include(FetchContent)
  FetchContent_Declare(clustercert GIT_REPOSITORY ${CLUSTERCERT_GIT} GIT_TAG HEAD)
  FetchContent_MakeAvailable(clustercert)
else()
  find_package(clustercert 0.1 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE clustercert::clustercert)
