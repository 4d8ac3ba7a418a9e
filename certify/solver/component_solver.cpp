#include "certify/solver/component_solver.hpp"

#include <algorithm>
#include <utility>

#include "certify/base/wire.hpp"
#include "certify/methods/dense/dense_method.hpp"
#include "certify/methods/ellipsoid/ellipsoid_route.hpp"
#include "certify/methods/network/network_method.hpp"
#include "certify/methods/packing/packing_method.hpp"
#include "certify/solver/rounded_pivots.hpp"

namespace clustercert {
namespace {

/// The dense method's linear algebra is cubic in the vertices.
constexpr Vertex kLargestDense = 1200;

}  // namespace

ComponentSolver::ComponentSolver(const Instance& whole, Embedding embedding,
                                 const SolverSettings& options, Incumbent::Listener listener,
                                 ComponentMethod::Pause pause)
    : best_(whole, std::move(embedding), options, std::move(listener)),
      random_(static_cast<std::uint64_t>(options.random_seed) + vertices().front()),
      pause_(std::move(pause)),
      rounds_weights_(options.uses_parts && !options.is_covering && best_.cost() > 0 &&
                      is_too_fine_for_pivots(best_.instance())),
      is_finished_(best_.cost() == 0) {}

ComponentSolver::~ComponentSolver() = default;

bool ComponentSolver::suits_packing() const {
  const SolverSettings& options = best_.options();
  if (!options.uses_parts || options.is_covering) return false;
  return rounds_weights_ || (options.method == Method::kColumnGeneration && options.epsilon != 0 &&
                             !best_.embedding().negative_pairs_dominate);
}

/// Unless the instance is local, each pivot's universe is the whole component. That is hopeless on
/// a large one, and on a sparse one whose clusters nothing keeps small.
bool ComponentSolver::suits_pivots() const {
  constexpr std::size_t kAlwaysSmallEnough = 150;
  constexpr std::size_t kSparseness = 8;
  const SolverSettings& options = best_.options();
  if (options.method != Method::kColumnGeneration || options.epsilon == 0 ||
      best_.embedding().negative_pairs_dominate)
    return true;
  const std::size_t size = vertices().size();
  const bool is_dense =
      best_.instance().missing_weight() < 0 || 2 * kSparseness * pair_count() >= size * size;
  return size <= kAlwaysSmallEnough || (size <= kLargestDense && is_dense);
}

void ComponentSolver::choose_pivot_method() {
  const Method method = best_.options().method;
  if (rounds_weights_) {
    pivots_ = std::make_unique<RoundedPivots>(best_, random_, pause_);
  } else if (method == Method::kEllipsoid) {
    pivots_ = std::make_unique<EllipsoidRoute>(best_, random_);
  } else if (method == Method::kNetwork || best_.instance().vertex_count() > kLargestDense) {
    pivots_ = std::make_unique<NetworkMethod>(best_, random_, pause_);
  } else {
    pivots_ = std::make_unique<DenseMethod>(best_, random_, pause_);
  }
}

bool ComponentSolver::run_pivots(const Deadline& deadline) {
  if (are_pivots_finished_) return true;
  if (!pivots_) choose_pivot_method();
  const bool is_done = pivots_->run(deadline);
  // A proof that aimed only at the gap can go on, if a later run asks for more.
  const bool is_at_gap = bound_by_pivots() < best_.cost() && best_.is_within_gap(bound_by_pivots());
  are_pivots_finished_ = is_done && !is_at_gap;
  return are_pivots_finished_;
}

/// The packing gives a bound at once, and often all that is needed. The pivots are stronger where
/// they finish, and worth little where they do not, so they get most of the time in one stretch.
bool ComponentSolver::run_both(const Deadline& deadline) {
  constexpr double kFirstShare = 0.25;
  constexpr double kPivotShare = 0.85;
  packing_->run_briefly(deadline.share(kFirstShare));
  if (best_.has_met_goal_by_parts()) return true;
  if (deadline.passed()) return false;
  if (run_pivots(deadline.share(kPivotShare)) && has_reached_goal()) return true;
  // The packing's LP is too weak to be worth more time, if the LP is all that is asked for.
  if (are_pivots_finished_ && !best_.options().branches) return true;
  return packing_->run(deadline) && (has_reached_goal() || run_pivots(deadline));
}

void ComponentSolver::run(const Deadline& deadline) {
  if (is_finished_) return;
  const Deadline own = best_.until_goal(deadline, bounds().lower_bound.get_num().get_si());
  if (!packing_ && suits_packing())
    packing_ = std::make_unique<PackingMethod>(best_, random_, pause_);
  if (!packing_) {
    is_finished_ = run_pivots(own);
  } else {
    is_finished_ = suits_pivots() ? run_both(own) : packing_->run(own);
  }
  if (!is_finished_) return;
  packing_.reset();
  // Without a tree, an optimal incumbent is all that is needed of it.
  if (best_.lp_bound() == best_.cost()) pivots_.reset();
}

Weight ComponentSolver::bound_by_pivots() const {
  return std::max(best_.lp_bound(), pivots_ ? pivots_->tree_bound() : 0);
}

Bounds ComponentSolver::bounds() const {
  Bounds bounds = best_.bounds();
  bounds.lower_bound = std::max(bound_by_pivots(), best_.bounds_by_parts().integer);
  bounds.lp_lower = std::max(bounds.lp_lower, best_.bounds_by_parts().lp);
  return bounds;
}

bool ComponentSolver::has_reached_goal() const {
  if (best_.has_met_goal_by_parts()) return true;
  if (best_.options().branches && bound_by_pivots() == best_.cost()) return true;
  if (rounds_weights_) return pivots_ && pivots_->is_content();
  return best_.has_solved_lp() &&
         (pivots_ ? pivots_->is_content()
                  : !best_.options().branches || best_.lp_bound() == best_.cost());
}

BoundsCertificate ComponentSolver::take_certificate() {
  const Weight by_pivots = bound_by_pivots();
  const bool needs_tree = by_pivots > std::max(best_.lp_bound(), best_.bounds_by_parts().integer);
  BoundsCertificate certificate = best_.take_certificate(by_pivots);
  if (needs_tree) {
    certificate.trees = pivots_->take_tree();
    certificate.trees.insert(certificate.trees.begin(),
                             "tree " + std::to_string(vertices().front() + 1) + "\n");
  }
  return certificate;
}

std::string ComponentSolver::save() const {
  const auto state_of = [](const auto& method) {
    return method ? std::optional(method->save()) : std::nullopt;
  };
  return encode(is_finished_, best_.save(), state_of(pivots_), rounds_weights_,
                are_pivots_finished_, best_.packing(), state_of(packing_));
}

void ComponentSolver::restore(std::string saved, CheckpointFormat format) {
  std::string incumbent;
  std::optional<std::string> pivots;
  std::optional<Packing> parts;
  std::optional<std::string> packing;
  if (format == CheckpointFormat::kWithoutParts) {
    decode(std::move(saved), is_finished_, incumbent, pivots);
    if (pivots) rounds_weights_ = false;
  } else {
    decode(std::move(saved), is_finished_, incumbent, pivots, rounds_weights_, are_pivots_finished_,
           parts, packing);
  }
  best_.restore(std::move(incumbent));
  if (parts) best_.offer(std::move(*parts));
  if (packing) {
    packing_ = std::make_unique<PackingMethod>(best_, random_, pause_);
    packing_->restore(std::move(*packing));
  }
  if (!pivots) return;
  choose_pivot_method();
  pivots_->restore(std::move(*pivots));
}

}  // namespace clustercert
