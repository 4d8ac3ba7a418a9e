#include "certify/solver/whole_solver.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>

#include "certify/base/components.hpp"
#include "certify/base/exact.hpp"
#include "certify/base/tuning.hpp"
#include "certify/base/wire.hpp"
#include "certify/parallel/loop.hpp"

namespace clustercert {
namespace {

/// Such components get a thread each, and larger ones all the threads and ranks.
bool is_small(const VertexSet& component) {
  return component.size() <= tuning::choice::kLargestSmall;
}

}  // namespace

WholeSolver::WholeSolver(const Instance& instance, const SolverSettings& options,
                         Checkpoints checkpoints)
    : instance_(instance),
      options_(options),
      small_options_(options),
      checkpoints_(std::move(checkpoints)),
      next_save_(Deadline::now() + checkpoints_.interval),
      is_local_(negative_pairs_dominate(instance)),
      components_(positive_components(instance)),
      progress_{positive_weight(instance), 0, 0} {
  small_options_.ranks = nullptr;
  small_options_.side = {};
  // They take no longer to finish, and then leave the whole gap to the others.
  small_options_.gap.reset();
  solution_.certificate.is_covering = options.is_covering;
  solution_.certificate.clustering.resize(instance.vertex_count());
  solution_.certificate.dual.prices.resize(instance.vertex_count());
  if (!checkpoints_.resume_from.empty()) restore(std::move(checkpoints_.resume_from));
}

SolverResult WholeSolver::run(const Deadline& outer) {
  const Deadline deadline = outer.until(gap_flag_);
  start_small_ones(deadline);
  for (; started_ < components_.size(); ++started_) under_way_[started_] = solver_for(started_);
  // The easy components leave most of their shares, which a second turn gives to the hard ones.
  run_in_turn(deadline);
  run_in_turn(deadline);
  // A bound that was only on its way has stopped the run too soon.
  if (gap_flag_.is_set && !is_within_gap()) run_in_turn(outer);
  if (checkpoints_.save) save();
  const bool meets_gap = is_within_gap();
  for (const auto& [component, part] : under_way_) adopt(*part);
  if (options_.gap)
    solution_.reached_goal = meets_gap || (under_way_.empty() && solution_.reached_goal);
  solution_.is_stalled = !solution_.reached_goal && under_way_.empty();
  std::ranges::sort(solution_.certificate.packings, {}, &PackedComponent::least_vertex);
  std::ranges::move(last_pivots_, std::back_inserter(solution_.certificate.dual.pivots));
  return std::move(solution_);
}

bool WholeSolver::is_within_gap() const {
  if (!options_.gap) return false;
  Bounds sums = solution_.bounds;
  for (const auto& [component, part] : under_way_) {
    const Bounds own = part->bounds();
    sums.cost += own.cost;
    sums.lower_bound += own.lower_bound;
  }
  return sums.gap() <= *options_.gap;
}

std::unique_ptr<ComponentSolver> WholeSolver::solver_for(std::size_t component) {
  const bool small = is_small(components_[component]);
  return std::make_unique<ComponentSolver>(
      instance_, Embedding{components_[component], is_local_}, small ? small_options_ : options_,
      [this](const Standing& change) { report(change); },
      [this, small] {
        if (!small) pause();
      });
}

void WholeSolver::start_small_ones(const Deadline& deadline) {
  constexpr std::size_t kBatch = 1024;
  const std::size_t end = std::ranges::partition_point(components_, is_small) - components_.begin();
  while (started_ < end) {
    std::vector<std::unique_ptr<ComponentSolver>> parts(std::min(kBatch, end - started_));
    in_parallel(parts.size(), [&](std::size_t i) {
      parts[i] = solver_for(started_ + i);
      // While it waits for its own tasks, a thread must not take up another component.
      tbb::this_task_arena::isolate([&] {
        parts[i]->run(
            deadline.share(components_.size() == 1 ? 1 : tuning::time::kLeastForComponent));
      });
    });
    for (std::unique_ptr<ComponentSolver>& part : parts) {
      if (part->is_finished()) {
        adopt(*part);
      } else {
        under_way_[started_] = std::move(part);
      }
      ++started_;
    }
    pause();
  }
}

void WholeSolver::run_in_turn(const Deadline& deadline) {
  std::size_t pairs_left = 0;
  for (const auto& [component, part] : under_way_) pairs_left += part->pair_count();
  for (auto next = under_way_.begin(); next != under_way_.end() && !deadline.passed();) {
    ComponentSolver& part = *next->second;
    const double share = static_cast<double>(part.pair_count()) / static_cast<double>(pairs_left);
    pairs_left -= part.pair_count();
    part.run(deadline.share(std::max(tuning::time::kLeastForComponent, share)));
    if (part.is_finished()) adopt(part);
    next = part.is_finished() ? under_way_.erase(next) : std::next(next);
    pause();
  }
}

void WholeSolver::adopt(ComponentSolver& part) {
  const Bounds bounds = part.bounds();
  assert(bounds.lower_bound <= bounds.cost && bounds.lp_lower <= bounds.lp_upper);
  solution_.bounds.cost += bounds.cost;
  solution_.bounds.lower_bound += bounds.lower_bound;
  solution_.bounds.lp_lower += bounds.lp_lower;
  solution_.bounds.lp_upper += bounds.lp_upper;
  solution_.reached_goal = solution_.reached_goal && part.has_reached_goal();

  const VertexSet& vertices = part.vertices();
  BoundsCertificate own = part.take_certificate();
  BoundsCertificate& all = solution_.certificate;
  Weight twice_total = 0;
  for (const Vertex v : vertices) twice_total += positive_degree(instance_, v);
  // Only the trivial proof has the value 0.
  const bool is_trivial = 2 * sum_of(own.dual.prices) == twice_total;
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    all.clustering[vertices[v]] = vertices[own.clustering[v]];
    all.dual.prices[vertices[v]] = std::move(own.dual.prices[v]);
  }
  for (WeightedSet& set : own.primal) {
    for (Vertex& member : set.members) member = vertices[member];
    all.primal.push_back(std::move(set));
  }
  std::ranges::move(own.trees, std::back_inserter(all.trees));
  std::ranges::move(own.packings, std::back_inserter(all.packings));
  std::ranges::move(own.dual.pivots,
                    std::back_inserter(is_trivial ? last_pivots_ : all.dual.pivots));
}

void WholeSolver::report(const Standing& change) {
  if (!options_.on_progress && !options_.gap) return;
  const std::scoped_lock lock(progress_mutex_);
  progress_.cost += change.cost;
  progress_.lower_bound += change.lower_bound;
  progress_.proof_bytes += change.proof_bytes;
  if (options_.gap && progress_.cost - progress_.lower_bound <= *options_.gap * progress_.cost)
    gap_flag_.is_set = true;
  if (options_.on_progress) options_.on_progress(progress_);
}

void WholeSolver::pause() {
  if (checkpoints_.save && Deadline::now() >= next_save_) save();
}

void WholeSolver::save() {
  const double start = Deadline::now();
  std::vector<std::size_t> numbers;
  std::vector<std::string> parts;
  for (const auto& [component, part] : under_way_) {
    numbers.push_back(component);
    parts.push_back(part->save());
  }
  const BoundsCertificate& done = solution_.certificate;
  const Bounds& sums = solution_.bounds;
  checkpoints_.save(encode(started_, numbers, parts, done.clustering, done.primal, done.dual,
                           done.trees, last_pivots_, sums.cost, sums.lower_bound, sums.lp_lower,
                           sums.lp_upper, solution_.reached_goal, done.packings));
  next_save_ = Deadline::now() + std::max(checkpoints_.interval, 10 * (Deadline::now() - start));
}

void WholeSolver::restore(std::string saved) {
  std::vector<std::size_t> numbers;
  std::vector<std::string> parts;
  BoundsCertificate& done = solution_.certificate;
  Bounds& sums = solution_.bounds;
  const auto decode_with = [&](auto&... later) {
    decode(std::move(saved), started_, numbers, parts, done.clustering, done.primal, done.dual,
           done.trees, last_pivots_, sums.cost, sums.lower_bound, sums.lp_lower, sums.lp_upper,
           solution_.reached_goal, later...);
  };
  checkpoints_.format == CheckpointFormat::kWithoutParts ? decode_with()
                                                         : decode_with(done.packings);
  Standing change{sums.cost.get_num().get_si(), sums.lower_bound.get_num().get_si(), 0};
  for (const std::string& pivot : done.dual.pivots) change.proof_bytes += pivot.size();
  for (const PackedComponent& packed : done.packings)
    change.proof_bytes += text_bytes(packed.packing);
  Weight twice_replaced = 0;
  for (std::size_t component = 0; component < started_; ++component) {
    if (std::ranges::binary_search(numbers, component)) continue;
    for (const Vertex v : components_[component]) twice_replaced += positive_degree(instance_, v);
  }
  change.cost -= twice_replaced / 2;
  report(change);
  for (std::size_t i = 0; i < numbers.size(); ++i)
    (under_way_[numbers[i]] = solver_for(numbers[i]))
        ->restore(std::move(parts[i]), checkpoints_.format);
}

}  // namespace clustercert
