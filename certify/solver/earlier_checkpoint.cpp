// Those versions saved each method's own fields. This reads past them to what they had found. The
// layouts here must never change.
#include "certify/solver/earlier_checkpoint.hpp"

#include <numeric>

#include "certify/base/components.hpp"
#include "certify/base/wire.hpp"
#include "certify/methods/common/knowledge.hpp"
#include "certify/solver/saved_run.hpp"

namespace clustercert {
namespace {

/// It had one sum of squares, over the first vertices.
struct EarlierPacking {
  Packing packing;

  template <class Archive>
  void serialize(Archive& archive) {
    Squares squares;
    archive(packing.denominator, packing.parts, packing.pieces, squares.multiplier, squares.rows,
            packing.forms);
    for (const auto& row : squares.rows)
      squares.vertices.resize(std::max(squares.vertices.size(), row.size()));
    std::iota(squares.vertices.begin(), squares.vertices.end(), 0);
    if (!squares.rows.empty()) packing.squares.push_back(std::move(squares));
  }
};

struct EarlierComponent {
  Vertex least_vertex = 0;
  EarlierPacking parts;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(least_vertex, parts);
  }
};

void read_dense_method(std::string bytes, Knowledge& known) {
  Leads& leads = known.leads;
  std::vector<double> basis_prices;
  std::string tree;
  decode(std::move(bytes), leads.columns, leads.master, basis_prices, leads.order, leads.pivots,
         tree);
  std::vector<VertexSet> hints;
  if (!tree.empty()) decode(std::move(tree), hints, known.tree);
}

void read_network_method(std::string bytes, Leads& leads) {
  std::string lp;
  decode(std::move(bytes), leads.order, lp, leads.pivots);
  decode(std::move(lp), leads.columns, leads.master);
  rename_vertices(leads.columns, leads.master, leads.order);
}

/// The pivots on a rounded copy had proved nothing yet that the packing does not hold.
Knowledge knowledge_in(std::string bytes, bool is_first_version, bool is_network) {
  bool is_finished = false;
  std::string incumbent;
  std::optional<std::string> pivots;
  bool is_on_copy = false;
  std::optional<EarlierPacking> parts;
  if (is_first_version) {
    decode(std::move(bytes), is_finished, incumbent, pivots);
  } else {
    decode(std::move(bytes), is_finished, incumbent, pivots, is_on_copy, is_finished, parts);
  }
  Knowledge known;
  decode(std::move(incumbent), known.clustering, known.primal, known.dual);
  if (parts) known.packing = std::move(parts->packing);
  if (!pivots || pivots->empty() || is_on_copy) return known;
  is_network ? read_network_method(std::move(*pivots), known.leads)
             : read_dense_method(std::move(*pivots), known);
  return known;
}

}  // namespace

std::string from_earlier_checkpoint(std::string bytes, bool is_first_version,
                                    const Instance& instance, const SolverSettings& options) {
  SavedRun run;
  BoundsCertificate& done = run.finished.certificate;
  Bounds& sums = run.finished.bounds;
  std::size_t started = 0;
  std::vector<std::size_t> numbers;
  std::vector<std::string> states;
  std::vector<EarlierComponent> packed;
  const auto decode_with = [&](auto&... later) {
    decode(std::move(bytes), started, numbers, states, done.clustering, done.primal, done.dual,
           done.trees, run.last_pivots, sums.cost, sums.lower_bound, sums.lp_lower, sums.lp_upper,
           run.finished.reached_goal, later...);
  };
  is_first_version ? decode_with() : decode_with(packed);
  for (auto& [least_vertex, parts] : packed)
    done.packings.push_back({least_vertex, std::move(parts.packing)});

  constexpr std::size_t kLargestDense = 1200;
  const std::vector<VertexSet> components = positive_components(instance);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const bool is_network =
        options.method == Method::kNetwork || components[numbers[i]].size() > kLargestDense;
    run.open[numbers[i]] = encode(knowledge_in(std::move(states[i]), is_first_version, is_network));
  }
  for (std::size_t component = started; component < components.size(); ++component)
    run.open[component] = {};
  return encode(run);
}

}  // namespace clustercert
