#include "instances/graph_writer.hpp"

#include "core/table_row.hpp"

namespace clustercert {

bool fits_pace(const LabelledInstance& graph) {
  const Vertex count = graph.instance.vertex_count();
  return graph.instance.missing_weight() != 0 &&
         (count == 0 || graph.labels[count - 1] == std::to_string(count));
}

void write_generated(OutputFile& file, const Generated& generated) {
  const Instance& instance = generated.graph.instance;
  const Labels& labels = generated.graph.labels;
  const Vertex count = instance.vertex_count();
  const bool has_weights = instance.missing_weight() == 0;
  const bool is_pace = fits_pace(generated.graph);
  const std::string comment = is_pace ? "c " : "# ";
  if (has_weights) file.write(comment + "Read this with --missing neutral.\n");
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
    file.write("p cep " + std::to_string(count) + " " +
               std::to_string(instance.listed_pair_count()) + "\n");
  for (Vertex v = 0; v < count; ++v) {
    const std::string start = file.shown(table_field(labels[v])) + " ";
    // In an edge list, only a loop can name a vertex that has no pair.
    if (!is_pace && instance.neighbors(v).empty())
      file.write(start + start + (has_weights ? "0\n" : "\n"));
    for (const auto [other, weight] : instance.neighbors(v)) {
      if (other < v) continue;
      file.write(start + file.shown(table_field(labels[other])) +
                 (has_weights ? " " + std::to_string(weight) : "") + "\n");
    }
  }
}

}  // namespace clustercert
