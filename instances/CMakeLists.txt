add_library(clustercert_instances STATIC
  examples.cpp
  graph_writer.cpp
  hardness.cpp
  random_graphs.cpp
  size_guard.cpp
  vertex_cover.cpp)
target_link_libraries(clustercert_instances PUBLIC clustercert_core)
clustercert_warnings(clustercert_instances)
