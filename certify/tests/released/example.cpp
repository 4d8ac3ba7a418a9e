// Solves a small graph, verifies the result, and leaves both in the current folder.
#include <clustercert/clustercert.hpp>
#include <iostream>

int main() {
  try {
    clustercert::GraphBuilder builder;
    builder.add_edge("a", "b", 3);
    builder.add_edge("b", "c", 0.5);
    builder.add_edge("c", "d");
    const clustercert::Graph graph = builder.build();

    const clustercert::Solution solution =
        clustercert::solve(graph, {.effort = {.time_limit = 10}});
    for (const auto& cluster : graph.clusters(solution.clustering)) {
      for (const std::string& label : cluster) std::cout << label << ' ';
      std::cout << '\n';
    }
    std::cout << clustercert::verify(graph, solution.certificate).summary.text();

    graph.save("example.txt");
    solution.certificate.save("example.cert");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
