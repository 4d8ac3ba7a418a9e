#include "certify/pivots/prover.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "certify/base/exact.hpp"
#include "certify/base/tuning.hpp"
#include "certify/parallel/crew.hpp"
#include "certify/pivots/pace.hpp"

namespace clustercert {
namespace {

mpq_class exact_amount(__int128 amount) {
  return fraction(static_cast<Fixed>(amount % kFixedOne), kFixedOne) +
         static_cast<Fixed>(amount / kFixedOne);
}

/// Hands out pivots in their order: the early ones have the largest universes, so a parallel pass
/// ends on easy ones.
class PivotQueue {
 public:
  /// Cheap searches go out many at a time, and to other ranks only if they are very many.
  PivotQueue(VertexSet pivots, const PivotEffort& effort, Ranks* ranks)
      : pivots_(std::move(pivots)),
        step_(effort.uses_squares ? 1 : std::clamp<std::size_t>(pivots_.size() / 256, 1, 256)),
        crew_(effort.uses_squares || step_ > 4 ? ranks : nullptr, pivots_.size() / step_) {}

  const Crew& crew() const { return crew_; }
  std::size_t left() const { return pivots_.size() - next_; }

  std::optional<PivotJob::Task> take() {
    if (left() == 0) return std::nullopt;
    const auto first = pivots_.begin() + next_;
    next_ += std::min(step_, left());
    return PivotJob::Task{{first, pivots_.begin() + next_}, HUGE_VAL, 0, {}};
  }

 private:
  VertexSet pivots_;
  std::size_t step_;
  Crew crew_;
  std::size_t next_ = 0;
};

}  // namespace

Prover::Prover(std::shared_ptr<const OrderedInstance> ordered, std::vector<mpq_class> prices,
               Vertex proved_count)
    : ordered_(std::move(ordered)), asked_total_(sum_of(prices)) {
  for (const mpq_class& price : prices)
    job_.prices.push_back(std::min<mpz_class>(floor_of(price * kFixedOne), kHighestPrice).get_si());
  job_.exact_prices = std::move(prices);
  book_ = PivotBook(ordered_->instance, job_, proved_count);
}

Prover::Prover(std::shared_ptr<const OrderedInstance> ordered, std::vector<Fixed> prices)
    : ordered_(std::move(ordered)),
      job_{std::move(prices), {}, {}},
      asked_total_(exact_amount(
          std::accumulate(job_.prices.begin(), job_.prices.end(), PivotBook::Wide{0}))) {
  book_ = PivotBook(ordered_->instance, job_, ordered_->instance.vertex_count());
}

Prover::Prover(std::shared_ptr<const OrderedInstance> ordered, std::string saved)
    : ordered_(std::move(ordered)) {
  decode(std::move(saved), job_, book_, violated_, asked_total_);
  book_.list_raises(*ordered_, job_);
}

std::string Prover::save() const { return encode(job_, book_, violated_, asked_total_); }

mpq_class Prover::price_total() const { return asked_total_ + exact_amount(book_.raise_total()); }

double Prover::raise_total() const { return static_cast<double>(book_.raise_total()) / kFixedOne; }

void Prover::run(const Pass& pass, const ProofContext& context, const Deadline& deadline) {
  job_.effort = pass.effort;
  [[maybe_unused]] const PivotBook::Wide before = book_.raise_total();
  if (pass.effort.remedy == Remedy::kSpread) {
    spread(pass, context, deadline);
  } else {
    settle(pass, context, deadline);
  }
  assert(book_.raise_total() <= before);
}

VertexSet Prover::untried_pivots() const {
  VertexSet pivots = open_pivots();
  std::erase_if(pivots, [this](Vertex v) { return book_.hard_rows(v) > 0; });
  return pivots;
}

double Prover::likely_work() const {
  using namespace tuning::relaxation;
  double work = 0;
  for (const Vertex v : book_.open_or_sharing_pivots()) {
    if (book_.hard_rows(v) > 0)
      work += kLikelyStepsPerPivot * kWorkPerEntry * std::pow(book_.hard_rows(v) + kFixedRows, 2);
  }
  return work;
}

void Prover::note(PivotJob::Outcome& outcome) {
  counts_ += outcome.proof.counts;
  ++counts_[Counter::kPivots];
  if (auto set = std::exchange(outcome.proof.violated, {})) {
    violated_.push_back(std::move(*set));
    ++counts_[Counter::kViolatedSets];
  }
}

void Prover::settle(const Pass& pass, const ProofContext& context, const Deadline& deadline) {
  const PivotEffort& effort = pass.effort;
  PivotQueue queue(effort.uses_squares ? open_pivots() : untried_pivots(), effort, context.ranks);
  double work_left = context.work;
  const auto next = [&](int /*worker*/) -> std::optional<PivotJob::Task> {
    // A cheap pass goes on, since each violated set that it finds may save a round.
    const bool stops = effort.uses_squares && effort.remedy == Remedy::kStop && has_met_violation();
    if (stops || work_left <= 0 || deadline.passed()) return std::nullopt;
    auto task = queue.take();
    if (!task) return task;
    using tuning::proof::kFairSharesPerTurn;
    const double shares = static_cast<double>(queue.left()) / kFairSharesPerTurn + 1;
    task->most_work = pass.turns == Turns::kInTurns ? work_left / shares : context.work;
    return task;
  };
  const auto accept = [&](PivotJob::Result result) {
    for (PivotJob::Outcome& outcome : result) {
      note(outcome);
      work_left -= outcome.proof.work;
      book_.record(outcome);
    }
    if (context.on_progress) context.on_progress(*this);
  };
  queue.crew().run(ordered_, job_, next, accept, deadline);
  book_.recount();
}

void Prover::spread(const Pass& pass, const ProofContext& context, const Deadline& deadline) {
  std::vector<Fixed> raises(job_.prices.size());
  // Each worker is told the raises that have been made since its last task.
  std::vector<Raise> history = book_.shared_raises(pass.kept);
  for (const auto [vertex, amount] : history) raises[vertex] = amount;
  const VertexSet pivots = book_.open_or_sharing_pivots();
  PivotQueue queue(pivots, pass.effort, context.ranks);
  std::vector<std::size_t> told(queue.crew().size());
  Pace pace(deadline);
  for (const Vertex v : pivots) pace.plan(book_.hard_rows(v));
  const auto next = [&](int worker) {
    auto task = deadline.passed() ? std::nullopt : queue.take();
    if (!task) return task;
    task->raises.assign(history.begin() + std::exchange(told[worker], history.size()),
                        history.end());
    task->extra_haste = pace.haste();
    for (const Vertex v : task->pivots) pace.begin(book_.hard_rows(v));
    return task;
  };
  std::vector<PivotJob::Outcome> outcomes;
  const auto accept = [&](PivotJob::Result result) {
    for (PivotJob::Outcome& outcome : result) {
      for (const Raise& raise : outcome.raises) {
        if (raise.amount <= raises[raise.vertex]) continue;
        raises[raise.vertex] = raise.amount;
        history.push_back(raise);
      }
      note(outcome);
      if (!outcome.proof.is_final) continue;
      if (!outcome.raises.empty()) {
        book_.expect(outcome);
        outcomes.push_back(std::move(outcome));
      } else {
        book_.record(outcome);
      }
    }
    if (context.on_progress) context.on_progress(*this);
  };
  queue.crew().run(ordered_, job_, next, accept, deadline);
  book_.adopt(std::move(outcomes));
}

}  // namespace clustercert
