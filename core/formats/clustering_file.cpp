#include "core/formats/clustering_file.hpp"

#include <algorithm>
#include <unordered_map>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

Clustering read_clustering(LineReader& lines, const LabelledInstance& graph, Notes* /*notes*/) {
  const Labels& labels = graph.labels;
  constexpr std::int32_t kUnlisted = -1;
  Clustering clustering(labels.size(), kUnlisted);
  std::unordered_map<std::string, std::int32_t> numbers;
  TableReader table(lines, graph.text);
  table.skip_until([&](std::span<const std::string> row) {
    return row.size() == 2 && (find_label(labels, row[0]) || looks_numeric(row[1]));
  });
  while (table.next()) {
    const auto& row = table.fields();
    if (row.size() != 2) {
      table.fail("expected 'label cluster', found " + counted(row.size(), "field", "fields"));
    }
    std::int32_t& cluster = clustering[table.vertex(0, labels)];
    const auto number =
        numbers.try_emplace(std::string(table.text(1)), numbers.size()).first->second;
    if (cluster != kUnlisted && cluster != number) {
      table.fail("vertex " + excerpt(row[0]) + " is already in another cluster");
    }
    cluster = number;
  }
  if (const auto gap = std::ranges::find(clustering, kUnlisted); gap != clustering.end()) {
    throw InputError(lines.name() + ": vertex " + excerpt(labels[gap - clustering.begin()]) +
                     " has no cluster; list every vertex");
  }
  require_seeds_apart(clustering, graph, lines.name());
  return clustering;
}

void require_seeds_apart(const Clustering& clustering, const LabelledInstance& graph,
                         const std::string& name) {
  std::unordered_map<std::int32_t, Vertex> seed_of;
  for (const Vertex seed : graph.instance.seeds()) {
    const Vertex first = seed_of.try_emplace(clustering[seed], seed).first->second;
    if (first == seed) continue;
    throw InputError(name + ": the seeds " + excerpt(graph.labels[first]) + " and " +
                     excerpt(graph.labels[seed]) + " are in one cluster");
  }
}

void write_clustering(OutputFile& file, const Clustering& clustering, const Labels& labels) {
  std::vector<std::int32_t> numbers(clustering.size(), 0);
  std::int32_t count = 0;
  for (Vertex vertex = 0; vertex < labels.size(); ++vertex) {
    std::int32_t& number = numbers[clustering[vertex]];
    if (number == 0) number = ++count;
    file.write(file.shown(label_field(labels[vertex])) + " " + std::to_string(number) + "\n");
  }
}

}  // namespace clustercert
