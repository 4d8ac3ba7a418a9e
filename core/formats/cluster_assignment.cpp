#include "core/formats/cluster_assignment.hpp"

#include <algorithm>
#include <array>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/io/text.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// What R, pandas, databases, spreadsheets and DBSCAN write for a record in no cluster.
bool means_no_cluster(std::string_view name) {
  constexpr std::array<std::string_view, 13> kWords{
      "na",  "n/a", "#n/a",  "<na>",    "nan",        "none",       "null",
      "nil", "\\n", "noise", "outlier", "unassigned", "unclustered"};
  // The second has a typographic minus. A column of floats adds zeros.
  for (const std::string_view minus_one : {"-1", "\u22121"}) {
    if (!name.starts_with(minus_one)) continue;
    const std::string_view rest = name.substr(minus_one.size());
    return rest.empty() || ((rest[0] == '.' || rest[0] == ',') &&
                            rest.find_first_not_of('0', 1) == std::string_view::npos);
  }
  return name.empty() || std::ranges::find(kWords, plain_word(name)) != kWords.end();
}

}  // namespace

ClusterAssignment::ClusterAssignment(const LabelledInstance& graph)
    : graph_(graph), clustering_(graph.labels.size(), kUnlisted) {}

void ClusterAssignment::assign(const TableReader& table, Vertex vertex, std::string_view cluster) {
  const std::int32_t number = numbers_.number_of(cluster);
  if (has(vertex) && clustering_[vertex] != number)
    table.fail("vertex " + excerpt(graph_.labels[vertex]) + " is already in another cluster");
  clustering_[vertex] = number;
}

Clustering ClusterAssignment::finish(const std::string& file, Notes& notes) {
  if (const auto gap = std::ranges::find(clustering_, kUnlisted); gap != clustering_.end()) {
    const auto vertex = static_cast<Vertex>(gap - clustering_.begin());
    throw InputError(file + ": vertex " + excerpt(graph_.labels[vertex]) +
                     " has no cluster; list every vertex");
  }
  names_ = numbers_.take_texts();
  const bool has_noise = graph_.text.noise != "cluster" &&
                         std::ranges::any_of(names_, means_no_cluster) && !names_representatives();
  return has_noise ? with_noise_apart(notes) : clustering_;
}

bool ClusterAssignment::names_representatives() const {
  for (std::size_t number = 0; number < names_.size(); ++number) {
    const auto vertex = find_label(graph_.labels, names_[number]);
    if (!vertex || clustering_[*vertex] != number) return false;
  }
  return true;
}

Clustering ClusterAssignment::with_noise_apart(Notes& notes) const {
  std::vector<bool> is_noise(names_.size());
  for (std::size_t number = 0; number < names_.size(); ++number)
    is_noise[number] = means_no_cluster(names_[number]);
  Clustering clustering = clustering_;
  std::vector<std::size_t> members(names_.size());
  auto unused = static_cast<std::int32_t>(names_.size());
  for (std::int32_t& cluster : clustering) {
    // The first member keeps the number, so that all numbers stay below the count of vertices.
    if (is_noise[cluster] && members[cluster]++ > 0) cluster = unused++;
  }
  const std::string other_reading =
      graph_.text.noise.empty() ? " (" + mention("noise", "cluster") + " makes it a cluster)" : "";
  for (std::size_t number = 0; number < names_.size(); ++number) {
    if (!is_noise[number]) continue;
    notes.add("took " + (names_[number].empty() ? "an empty cell" : excerpt(names_[number])) +
              " to mean no cluster, which gives " +
              counted(members[number], "singleton", "singletons") + other_reading);
  }
  return clustering;
}

void fail_on_unknown_label(const TableReader& table, std::string_view label) {
  if (label.empty()) table.fail("a label is empty");
  table.fail(excerpt(label) + " is not a vertex of the graph; if it has no pair, list it in the " +
             "file of " + mention("vertices"));
}

bool is_same_partition(const Clustering& first, const Clustering& second) {
  return clusters_of(first) == clusters_of(second);
}

}  // namespace clustercert
