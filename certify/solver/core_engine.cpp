#include "certify/solver/core_engine.hpp"

#include <utility>

#include "certify/base/objective.hpp"
#include "certify/base/wire.hpp"

namespace clustercert {

CoreEngine::CoreEngine(ComponentRun& run, Core core)
    : Engine(run), core_(std::move(core)), settings_(best_.options()) {
  settings_.wants_one_packing = true;
  settings_.start = restricted(best_.clustering(), core_.vertices());
  if (std::optional<Guide>& guide = settings_.guide)
    guide->packing = std::make_shared<const Packing>(core_.lowered(*guide->packing));
  std::function<void()> on_pause;
  if (run_.is_saved()) on_pause = [this] { run_.pause(); };
  Embedding embedding = whole_embedding(core_.instance());
  inner_.emplace(core_.instance(), std::move(embedding), settings_, nullptr, std::move(on_pause));
  Leads& leads = run_.leads;
  if (std::exchange(leads.core, {}) == encode(core_.instance().pairs()))
    inner_->restore(std::move(leads.of_core));
  lift();
}

void CoreEngine::take_turn(const Deadline& deadline) {
  inner_->take_turn(deadline);
  lift();
}

void CoreEngine::wind_up() {
  inner_->wind_up();
  lift();
}

void CoreEngine::lift() {
  is_over_ = !inner_->claim();
  if (is_over_) inner_->wind_up();
  const Incumbent& found = inner_->best();
  const Weight offset = core_.offset();
  const Bounds bounds = found.bounds();
  if (found.cost() + offset < best_.cost()) best_.offer(core_.lifted(found.clustering()));
  if (bounds.lp_upper + offset < best_.bounds().lp_upper) best_.keep(core_.lifted(found.primal()));
  const LowerBounds lower{found.bounds_by_parts().lp + offset,
                          found.bounds_by_parts().integer + offset};
  if (lower.integer > best_.bounds_by_parts().integer || lower.lp > best_.bounds_by_parts().lp) {
    if (auto packing = core_.lifted(found.packing().value_or(Packing())))
      best_.offer(std::move(*packing), lower);
  }
  if (inner_->goal().is_taken_as_met()) goal_.take_as_met();
}

void CoreEngine::add_to(Leads& leads) const {
  leads.core = encode(core_.instance().pairs());
  leads.of_core = inner_->save();
}

}  // namespace clustercert
