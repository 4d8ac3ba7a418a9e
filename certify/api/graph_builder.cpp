#include <utility>

#include "certify/api/arguments.hpp"
#include "clustercert/errors.hpp"
#include "clustercert/graph.hpp"
#include "core/formats/instance_file.hpp"
#include "core/formats/label_collector.hpp"
#include "core/tables/edge_columns.hpp"

namespace clustercert {

struct GraphBuilder::Rows {
  Vertex token_of(std::string_view label) { return labels.token_of(source, label); }

  /// Edges that were added without a weight have the index 0, so that must be the weight 1.
  ListedGraph& with_weights() {
    if (graph.weights.empty()) graph.weight_valued("1", 1);
    return graph;
  }

  void add(std::string_view first, std::string_view second, std::int32_t weight) {
    graph.add(source, token_of(first), token_of(second), weight);
  }

  Place source{"the graph"};
  LabelCollector labels{/*takes_bytes=*/true};
  ListedGraph graph;
};

GraphBuilder::GraphBuilder() : rows_(std::make_unique<Rows>()) {}
GraphBuilder::GraphBuilder(GraphBuilder&&) noexcept = default;
GraphBuilder& GraphBuilder::operator=(GraphBuilder&&) noexcept = default;
GraphBuilder::~GraphBuilder() = default;

void GraphBuilder::add_vertex(std::string_view label) { rows_->token_of(label); }

void GraphBuilder::add_edge(std::string_view first, std::string_view second) {
  rows_->add(first, second, 0);
}

void GraphBuilder::add_edge(std::string_view first, std::string_view second,
                            const mpq_class& weight) {
  const mpq_class value = canonical(weight);
  rows_->add(first, second, rows_->with_weights().weight_valued(value.get_str(16), value));
}

void GraphBuilder::add_infinite_edge(std::string_view first, std::string_view second,
                                     bool is_positive) {
  rows_->add(first, second, rows_->with_weights().infinite_weight(is_positive));
}

Graph GraphBuilder::build(const ReadOptions& options) {
  if (!(options.format + options.skip_rows + options.columns + options.separator).empty() ||
      (!options.weight.empty() && options.weight != kNoWeights))
    throw InputError(mention("format") + ", " + mention("skip-rows") + ", " + mention("separator") +
                     ", " + mention("columns") + " and a name in " + mention("weight") +
                     " are for files");
  const std::unique_ptr<Rows> rows = std::exchange(rows_, std::make_unique<Rows>());
  rows->labels.finish(rows->source, rows->graph);
  complete_vertices(rows->graph, options);
  return Graph(instance_of(std::move(rows->graph), "", rows->source, options));
}

}  // namespace clustercert
