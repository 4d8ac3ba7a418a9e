#include "core/primal_file.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/number_text.hpp"
#include "core/table_reader.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

Primal read_sets(LineReader& lines, const LabelledInstance& graph) {
  const Labels& labels = graph.labels;
  Primal primal;
  TableReader table(lines, graph.text);
  table.skip_until([](std::span<const std::string> row) { return looks_numeric(row[0]); });
  while (table.next()) {
    if (table.fields().size() < 2) table.fail("expected a weight and at least one label");
    WeightedSet set{table.number(0), {}};
    if (set.weight < 0) table.fail("the weight is negative");
    for (std::size_t i = 1; i < table.fields().size(); ++i)
      set.members.push_back(table.vertex(i, labels));
    std::ranges::sort(set.members);
    if (const auto twice = std::ranges::adjacent_find(set.members); twice != set.members.end()) {
      table.fail("the set names " + excerpt(labels[*twice]) + " twice");
    }
    const auto is_seed = [&](Vertex member) { return graph.instance.is_seed(member); };
    if (set.weight > 0 && std::ranges::count_if(set.members, is_seed) > 1)
      table.fail("the set holds two seeds");
    if (set.weight > 0) primal.push_back(std::move(set));
  }
  return primal;
}

}  // namespace

PrimalFile read_primal(LineReader& lines, const LabelledInstance& graph) {
  const Labels& labels = graph.labels;
  PrimalFile file{read_sets(lines, graph), {}};
  std::vector<mpq_class> loads(labels.size());
  for (const WeightedSet& set : file.primal) {
    for (const Vertex member : set.members) loads[member] += set.weight;
  }
  const mpq_class tolerance(1, 1'000'000);
  mpq_class greatest = 1;
  std::size_t inexact = 0;
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (abs(loads[v] - 1) > tolerance) {
      throw InputError(lines.name() + ": the weights of the sets with vertex " +
                       excerpt(labels[v]) + " sum to " +
                       decimal_text(loads[v], 9, Rounding::kDown) + ", not 1");
    }
    greatest = std::max(greatest, loads[v]);
    if (loads[v] != 1) ++inexact;
  }
  if (inexact == 0) return file;

  for (WeightedSet& set : file.primal) set.weight /= greatest;
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (loads[v] < greatest) file.primal.push_back({1 - loads[v] / greatest, {v}});
  }
  file.notice = lines.name() + ": the weights miss 1 slightly at " +
                counted(inexact, "vertex", "vertices") +
                "; scaled down and filled up with singletons";
  return file;
}

}  // namespace clustercert
