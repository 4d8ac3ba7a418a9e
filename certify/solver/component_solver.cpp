#include "certify/solver/component_solver.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "certify/base/components.hpp"
#include "certify/base/exact.hpp"
#include "certify/base/tuning.hpp"
#include "certify/base/wire.hpp"
#include "certify/methods/annealing/annealing_method.hpp"
#include "certify/methods/dense/dense_method.hpp"
#include "certify/methods/direct/bipartite.hpp"
#include "certify/methods/direct/tiny.hpp"
#include "certify/methods/ellipsoid/ellipsoid_route.hpp"
#include "certify/methods/network/network_method.hpp"
#include "certify/methods/packing/packing_method.hpp"
#include "certify/methods/squares/squares_method.hpp"
#include "certify/proof/proof_text.hpp"
#include "certify/solver/rounded_pivots.hpp"

namespace clustercert {
namespace {

/// The verifier asks whether the whole instance is local. A piece is an instance of its own, so as
/// one, a component keeps its small universes whatever the others weigh.
bool is_local_only_alone(const Incumbent& best) {
  return !best.embedding().negative_pairs_dominate &&
         best.instance().vertex_count() > tuning::choice::kAlwaysSmallEnough &&
         negative_pairs_dominate(best.instance());
}

}  // namespace

ComponentSolver::ComponentSolver(const Instance& whole, Embedding embedding,
                                 const SolverSettings& options, ComponentRun::Listener listener,
                                 std::function<void()> on_pause)
    : run_(whole, std::move(embedding), options, std::move(listener), std::move(on_pause)),
      rounds_weights_(options.uses_parts && !options.is_covering && best_.cost() > 0 &&
                      (options.wants_one_packing || needs_coarser_copy(best_.instance()) ||
                       is_local_only_alone(best_))),
      side_random_(~static_cast<std::uint64_t>(options.random_seed) + vertices().front()),
      is_finished_(best_.cost() == 0) {}

ComponentSolver::~ComponentSolver() = default;

/// These proofs are pivots. Where a packing suits, it is as fast on a tiny component, and shorter.
bool ComponentSolver::close_directly(const Deadline& deadline) {
  const SolverSettings& options = best_.options();
  if (!options.closes_directly || options.method != Method::kColumnGeneration ||
      options.is_covering || suits_packing() || pivots_)
    return false;
  // This takes no longer than leaving it open does, so it does not wait for a turn.
  close_tiny(best_);
  if (!has_reached_goal() && !deadline.passed()) close_bipartite(best_, deadline);
  return best_.price_total() == best_.primal_gain() && has_reached_goal();
}

bool ComponentSolver::suits_packing() const {
  const SolverSettings& options = best_.options();
  if (!options.uses_parts || options.is_covering) return false;
  return rounds_weights_ || (options.method == Method::kColumnGeneration &&
                             !best_.embedding().negative_pairs_dominate);
}

/// Unless the instance is local, each pivot's universe is the whole component. That is hopeless on
/// a large one, and on a sparse one whose clusters nothing keeps small.
bool ComponentSolver::suits_pivots() const {
  const SolverSettings& options = best_.options();
  if (options.method != Method::kColumnGeneration || negative_pairs_dominate(best_.instance()))
    return true;
  const std::size_t size = vertices().size();
  const bool is_dense = best_.instance().missing_weight() < 0 ||
                        2 * tuning::choice::kSparseness * pair_count() >= size * size;
  return size <= tuning::choice::kAlwaysSmallEnough ||
         (size <= tuning::choice::kLargestDense && is_dense);
}

/// The network method finds its own first bound, and needs none.
bool ComponentSolver::suits_companions() const {
  const SolverSettings& options = best_.options();
  return options.uses_parts && !options.is_covering &&
         options.method == Method::kColumnGeneration &&
         vertices().size() > tuning::choice::kLargestSmall &&
         vertices().size() <= tuning::choice::kLargestDense;
}

void ComponentSolver::start_companions() {
  if (!packing_) packing_ = std::make_unique<PackingMethod>(run_, side_random_);
  squares_ = std::make_unique<SquaresMethod>(run_);
  annealing_ = std::make_unique<AnnealingMethod>(run_, side_random_);
  companions_.add(*squares_, tuning::companions::kFirstShareOfSquares);
  companions_.add(*annealing_, tuning::companions::kFirstShare);
  companions_.add(*packing_, tuning::companions::kFirstShare);
}

void ComponentSolver::choose_pivot_method() {
  const Method method = best_.options().method;
  if (rounds_weights_) {
    pivots_ = std::make_unique<RoundedPivots>(run_);
  } else if (method == Method::kEllipsoid) {
    pivots_ = std::make_unique<EllipsoidRoute>(run_);
  } else if (method == Method::kNetwork ||
             best_.instance().vertex_count() > tuning::choice::kLargestDense) {
    pivots_ = std::make_unique<NetworkMethod>(run_);
  } else {
    pivots_ = std::make_unique<DenseMethod>(run_);
  }
}

bool ComponentSolver::run_pivots(const Deadline& deadline) {
  if (are_pivots_finished_) return true;
  if (!pivots_) choose_pivot_method();
  if (!squares_ && suits_companions()) start_companions();
  run_.side.on_work = [&](double work) {
    using namespace tuning::companions;
    const bool has_good_bound = static_cast<double>(best_.bounds_by_parts().integer) >=
                                kGoodBound * static_cast<double>(best_.cost());
    companions_.follow(has_good_bound ? kShareWithGoodBound * work : work, deadline);
  };
  run_.side.on_shortage = [this](const Deadline& own) { companions_.run_alone(own); };
  run_.side.on_tight_lp = [&](double least_work) {
    if (squares_ && !best_.options().epsilon) squares_->lead(least_work, deadline);
  };
  if (best_.options().side) run_.side = *best_.options().side;
  const bool is_done = pivots_->run(deadline) || run_.goal.is_met_by_parts();
  run_.side = {};
  // A proof that aimed only at the gap can go on, if a later run asks for more.
  const Weight bound = bounds().lower_bound.get_num().get_si();
  const bool is_at_gap = bound < best_.cost() && run_.goal.is_within_gap(bound);
  are_pivots_finished_ = is_done && !is_at_gap;
  return are_pivots_finished_;
}

bool ComponentSolver::is_left_to_caller() const {
  return are_pivots_finished_ && rounds_weights_ && best_.options().ends_after_rounded_pivots &&
         bounds().gap() <= tuning::layers::kNearGap;
}

/// The packing gives a bound at once, and often all that is needed. The pivots are stronger where
/// they finish, and worth little where they do not, so they get most of the time in one stretch.
bool ComponentSolver::run_both(const Deadline& deadline) {
  packing_->run_briefly(deadline.share(tuning::time::kBriefPacking));
  if (run_.goal.is_met_by_parts()) return true;
  if (deadline.passed()) return false;
  if (run_pivots(deadline.share(tuning::time::kPivots)) && has_reached_goal()) return true;
  // The packing's LP is too weak to be worth more time, if the LP is all that is asked for.
  if (are_pivots_finished_ && !best_.options().branches) return true;
  if (is_left_to_caller()) return true;
  return packing_->run(deadline) && (has_reached_goal() || run_pivots(deadline));
}

void ComponentSolver::run(const Deadline& deadline) {
  is_finished_ = is_finished_ || close_directly(deadline);
  if (is_finished_) return;
  const Deadline own = run_.until_goal(deadline, bounds().lower_bound.get_num().get_si());
  if (!packing_ && suits_packing()) packing_ = std::make_unique<PackingMethod>(run_, side_random_);
  if (!suits_packing()) {
    is_finished_ = run_pivots(own);
  } else if (suits_pivots()) {
    is_finished_ = run_both(own);
  } else {
    is_finished_ = packing_->run(own);
    // Where the packing's own LP is weaker, only pivots reach the exact value of the cluster LP.
    if (is_finished_ && best_.options().epsilon == 0 && !has_reached_goal())
      is_finished_ = run_pivots(own);
  }
  if (!is_finished_) return;
  companions_ = {};
  packing_.reset();
  squares_.reset();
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
  if (run_.goal.is_met_by_parts()) return true;
  if (best_.options().branches && bound_by_pivots() == best_.cost()) return true;
  if (rounds_weights_) return pivots_ && pivots_->is_content();
  return run_.goal.has_solved_lp() &&
         (pivots_ ? pivots_->is_content()
                  : !best_.options().branches || best_.lp_bound() == best_.cost());
}

SolverResult ComponentSolver::take_result() {
  SolverResult result{{}, bounds(), has_reached_goal()};
  const Weight by_pivots = bound_by_pivots();
  const bool needs_tree = by_pivots > std::max(best_.lp_bound(), best_.bounds_by_parts().integer);
  BoundsCertificate& certificate = result.certificate;
  certificate = best_.take_certificate(by_pivots);
  if (needs_tree) {
    certificate.trees = pivots_->take_tree();
    certificate.trees.insert(certificate.trees.begin(),
                             line_of(keyword::kTree, vertices().front() + 1));
  }
  result.has_trivial_dual = sum_of(certificate.dual.prices) == best_.total_weight();
  return result;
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
    packing_ = std::make_unique<PackingMethod>(run_, side_random_);
    packing_->restore(std::move(*packing));
  }
  if (!pivots) return;
  choose_pivot_method();
  pivots_->restore(std::move(*pivots));
}

Division division_of(const Instance& instance, const SolverSettings& options) {
  Division division;
  division.vertex_count = instance.vertex_count();
  if (options.wants_one_packing) {
    VertexSet& all = division.components.emplace_back(instance.vertex_count());
    std::iota(all.begin(), all.end(), 0);
  } else {
    division.components = positive_components(instance);
  }
  division.first_cost = [&instance](const VertexSet& component) {
    Weight twice = 0;
    for (const Vertex member : component) twice += positive_degree(instance, member);
    return mpq_class(twice / 2);
  };
  division.solver_for = [&instance, is_local = negative_pairs_dominate(instance)](
                            const VertexSet& component, const SolverSettings& settings,
                            Subsolver::Listener listener, std::function<void()> on_pause) {
    return std::make_unique<ComponentSolver>(instance, Embedding{component, is_local}, settings,
                                             std::move(listener), std::move(on_pause));
  };
  return division;
}

}  // namespace clustercert
