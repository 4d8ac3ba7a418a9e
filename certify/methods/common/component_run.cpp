#include "certify/methods/common/component_run.hpp"

#include "certify/base/exact.hpp"

namespace clustercert {

ComponentRun::ComponentRun(const Instance& whole, Embedding embedding,
                           const SolverSettings& options, Listener listener,
                           std::function<void()> on_pause)
    : best(whole, std::move(embedding), options),
      goal(best, static_cast<double>(best.instance().vertex_count()) / whole.vertex_count()),
      listener_(std::move(listener)),
      on_pause_(std::move(on_pause)),
      announced_{best.total_weight(), 0, 0} {
  best.set_listener([this] { announce_incumbent(); });
  announce_incumbent();
}

void ComponentRun::announce_incumbent() {
  if (const Weight cost = best.cost(); cost < announced_.cost)
    tell({cost - std::exchange(announced_.cost, cost), 0, 0});
  if (best.packing()) announce_bytes(text_bytes(*best.packing()));
  announce_bound(best.lower_bound());
  note_goal(announced_.lower_bound);
}

void ComponentRun::announce_bound(Weight bound) {
  if (bound <= announced_.lower_bound) return;
  tell({0, bound - std::exchange(announced_.lower_bound, bound), 0});
  note_goal(bound);
}

void ComponentRun::announce_bytes(std::size_t bytes) {
  if (bytes > announced_.proof_bytes)
    tell({0, 0, bytes - std::exchange(announced_.proof_bytes, bytes)});
}

ProofContext ComponentRun::proof_context() {
  return {best.options().ranks, [this](const Prover& prover) {
            const mpq_class total = prover.price_total();
            // Until the proof is whole, nothing says that its prices are under their ceilings.
            if (!best.options().is_covering && total < best.total_weight())
              announce_bound(best.total_weight() - floor_of(total).get_si());
            announce_bytes(prover.text_bytes());
            pause();
          }};
}

Deadline ComponentRun::until_goal(const Deadline& deadline) {
  note_goal(best.lower_bound());
  return deadline.until(goal_flag_);
}

Random& ComponentRun::random() {
  const auto seed = static_cast<std::uint64_t>(best.options().random_seed);
  if (!random_) random_ = std::make_unique<Random>(seed + best.embedding().vertices.front());
  return *random_;
}

PhaseTimer::PhaseTimer(const SolverSettings& options, Vertex vertex_count, Phase phase)
    : options_(options), record_{phase, vertex_count} {
  if (options_.on_phase) options_.on_phase(phase);
}

void PhaseTimer::end(Counts counts) {
  record_.seconds = Deadline::now() - start_;
  record_.counts = counts;
  if (options_.on_record) options_.on_record(record_);
}

void PhaseTimer::end(std::initializer_list<std::pair<Counter, std::size_t>> counts) {
  Counts all;
  for (const auto& [counter, value] : counts) all[counter] = static_cast<std::int64_t>(value);
  end(all);
}

}  // namespace clustercert
