#include "certify/solve.hpp"

#include <algorithm>
#include <memory>

#include "certify/coarsening.hpp"
#include "certify/component_solver.hpp"
#include "certify/components.hpp"
#include "certify/dual/universe.hpp"
#include "certify/linear_algebra.hpp"
#include "core/errors.hpp"

namespace clustercert {
namespace {

/// Shares the time between the components, and joins their certificates.
class Solver {
 public:
  Solver(const Instance& instance, const SolveOptions& options)
      : instance_(instance), options_(options), cost_(positive_weight(instance)) {
    solution_.certificate.is_covering = options.is_covering;
    solution_.certificate.clustering.resize(instance.vertex_count());
    solution_.certificate.dual.prices.resize(instance.vertex_count());
  }

  Solution run(const Deadline& deadline) {
    const bool is_local = negative_pairs_dominate(instance_);
    std::vector<VertexSet> components = positive_components(instance_);
    // The small components come first and rarely use their share, which leaves it to the large.
    constexpr double kLeastShare = 0.05;
    std::vector<std::unique_ptr<ComponentSolver>> unfinished;
    for (std::size_t i = 0; i < components.size(); ++i) {
      auto part = std::make_unique<ComponentSolver>(
          instance_, Embedding{std::move(components[i]), is_local}, options_,
          [this](Weight saved, Weight raised) { report(saved, raised); });
      const double share = std::max(kLeastShare, 1.0 / static_cast<double>(components.size() - i));
      if (part->run(deadline.share(share)) || deadline.passed()) {
        adopt(*part);
      } else {
        unfinished.push_back(std::move(part));
      }
    }
    for (std::size_t i = 0; i < unfinished.size(); ++i) {
      unfinished[i]->run(deadline.share(1.0 / static_cast<double>(unfinished.size() - i)));
      adopt(*unfinished[i]);
    }
    std::ranges::move(last_pivots_, std::back_inserter(solution_.certificate.dual.pivots));
    return std::move(solution_);
  }

 private:
  void report(Weight saved, Weight raised) {
    cost_ -= saved;
    lower_bound_ += raised;
    if (options_.on_progress) options_.on_progress(cost_, lower_bound_);
  }

  void adopt(ComponentSolver& part) {
    const Bounds bounds = part.bounds();
    solution_.bounds.cost += bounds.cost;
    solution_.bounds.lower_bound += bounds.lower_bound;
    solution_.bounds.lp_lower += bounds.lp_lower;
    solution_.bounds.lp_upper += bounds.lp_upper;
    solution_.reached_goal = solution_.reached_goal && part.has_reached_goal();

    const VertexSet& vertices = part.vertices();
    Certificate own = part.take_certificate();
    Certificate& all = solution_.certificate;
    for (std::size_t v = 0; v < vertices.size(); ++v) {
      all.clustering[vertices[v]] = vertices[own.clustering[v]];
      all.dual.prices[vertices[v]] = std::move(own.dual.prices[v]);
    }
    for (WeightedSet& set : own.primal) {
      for (Vertex& member : set.members) member = vertices[member];
      all.primal.push_back(std::move(set));
    }
    std::ranges::move(own.trees, std::back_inserter(all.trees));
    // Only the trivial proof has the value 0.
    std::ranges::move(own.dual.pivots,
                      std::back_inserter(bounds.lp_lower == 0 ? last_pivots_ : all.dual.pivots));
  }

  const Instance& instance_;
  const SolveOptions& options_;
  Solution solution_;
  std::vector<std::string> last_pivots_;
  Weight cost_;
  Weight lower_bound_ = 0;
};

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options, const Deadline& deadline) {
  if (options.method == Method::kEllipsoid && options.epsilon.value_or(0) <= 0) {
    throw InputError("the ellipsoid method cannot solve the LP exactly; give an --epsilon above 0");
  }
  use_serial_blas();
  const Weight factor = options.is_covering ? 1 : coarsening_factor(instance);
  if (factor == 1) return Solver(instance, options).run(deadline);

  const Instance coarse = coarse_instance(instance, factor);
  SolveOptions scaled = options;
  if (options.on_progress) {
    scaled.on_progress = [&](Weight cost, Weight bound) {
      options.on_progress(cost * factor, bound * factor);
    };
  }
  Solution solution = Solver(coarse, scaled).run(deadline);
  if (options.start && clustering_cost(instance, *options.start) <
                           clustering_cost(instance, solution.certificate.clustering)) {
    solution.certificate.clustering = *options.start;
  }
  refine_solution(instance, coarse, factor, solution);
  if (options.epsilon)
    solution.reached_goal =
        solution.bounds.lp_upper <= (1 + *options.epsilon) * solution.bounds.lp_lower;
  return solution;
}

}  // namespace clustercert
