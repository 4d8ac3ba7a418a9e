// Clusterings as text, for tests that hold a file against the clusters that its owner expects.
#pragma once

#include <algorithm>
#include <map>
#include <set>

#include "core/formats/instance_file.hpp"
#include "core/tests/exact_oracles.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {

/// As in "a b | c", in the order of the vertices. Labels lose what all of one tool's have.
inline std::string clusters_text(const Labels& labels, const Clustering& clustering) {
  std::string text;
  std::set<std::int32_t> seen;
  for (const std::int32_t cluster : clustering) {
    if (!seen.insert(cluster).second) continue;
    text += text.empty() ? "" : " |";
    for (Vertex v = 0; v < labels.size(); ++v)
      text += clustering[v] == cluster ? " " + labels[v] : "";
  }
  for (const char* shared : {"genomes/", ".fna", "9606.ENSP0000000000", "sp|Q0000", "_TEST"}) {
    while (contains(text, shared)) text = replaced(text, shared, "");
  }
  return text.substr(1);
}

/// The optima, by exhaustive search. Neutral pairs let a clustering join clusters for nothing, so
/// only the finest ones count.
inline std::string best_clusters(const InstanceFile& graph) {
  const mpq_class optimum = exhaustive_optimum(graph.instance);
  std::map<std::int32_t, std::string> by_size;
  for (const Clustering& clustering : allowed_clusterings(graph.instance)) {
    if (disagreements(graph.instance, clustering) != optimum) continue;
    std::string& best = by_size[std::ranges::max(clustering)];
    best += (best.empty() ? "" : ", or ") + clusters_text(graph.labels, clustering);
  }
  return by_size.rbegin()->second;
}

}  // namespace clustercert::testing
