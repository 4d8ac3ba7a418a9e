#include "instances/graph_writer.hpp"

#include "core/tables/table_row.hpp"

namespace clustercert {

namespace {

constexpr const char* kNeutralAdvice = "Read this with --missing neutral.\n";

/// In an edge list, only a loop can name a vertex that has no pair.
void write_pairs(OutputFile& file, const LabelledInstance& graph, bool with_weights,
                 bool with_loops, const TrueWeights* truth = nullptr) {
  std::size_t written = 0;
  const auto next_weight = [&](Weight weight) -> mpq_class {
    if (truth == nullptr) return weight * graph.unit;
    return truth->values[truth->index_of_pair[written++]];
  };
  for (Vertex v = 0; v < graph.instance.vertex_count(); ++v) {
    const std::string start = file.shown(table_field(graph.labels[v])) + " ";
    if (with_loops && graph.instance.neighbors(v).empty())
      file.write(start + start + (with_weights ? "0\n" : "\n"));
    for (const auto [other, weight] : graph.instance.neighbors(v)) {
      if (other < v) continue;
      file.write(start + file.shown(table_field(graph.labels[other])) +
                 (with_weights ? " " + next_weight(weight).get_str() : "") + "\n");
    }
  }
}

}  // namespace

bool fits_pace(const LabelledInstance& graph) {
  const Vertex count = graph.instance.vertex_count();
  return graph.instance.missing_weight() != 0 &&
         (count == 0 || graph.labels[count - 1] == std::to_string(count));
}

void write_generated(OutputFile& file, const Generated& generated) {
  const Instance& instance = generated.graph.instance;
  const bool has_weights = instance.missing_weight() == 0;
  const bool is_pace = fits_pace(generated.graph);
  const std::string comment = is_pace ? "c " : "# ";
  if (has_weights) file.write(comment + kNeutralAdvice);
  for (const auto& [key, value, meaning] : generated.known) {
    file.write(std::string(comment)
                   .append(key)
                   .append(" ")
                   .append(value.get_str())
                   .append(": ")
                   .append(meaning)
                   .append("\n"));
  }
  if (is_pace)
    file.write("p cep " + std::to_string(instance.vertex_count()) + " " +
               std::to_string(instance.listed_pair_count()) + "\n");
  write_pairs(file, generated.graph, has_weights, !is_pace);
}

void write_edge_list(OutputFile& file, const InstanceFile& graph) {
  if (graph.has_neutral_pairs()) file.write(std::string("# ") + kNeutralAdvice);
  file.write("source target weight\n");
  write_pairs(file, graph, true, true, graph.true_weights.get());
}

}  // namespace clustercert
