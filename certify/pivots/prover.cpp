#include "certify/pivots/prover.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/base/exact.hpp"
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
    return PivotJob::Task{{first, pivots_.begin() + next_}, 1, 0, {}};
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
  start(proved_count);
}

Prover::Prover(std::shared_ptr<const OrderedInstance> ordered, std::vector<Fixed> prices)
    : ordered_(std::move(ordered)),
      job_{std::move(prices), {}, {}},
      asked_total_(exact_amount(std::accumulate(job_.prices.begin(), job_.prices.end(), Wide{0}))) {
  start(ordered_->instance.vertex_count());
}

Prover::Prover(std::shared_ptr<const OrderedInstance> ordered, std::string saved)
    : ordered_(std::move(ordered)) {
  decode(std::move(saved), job_, pivots_, spread_, violated_, asked_total_);
  recount();
}

std::string Prover::save() const { return encode(job_, pivots_, spread_, violated_, asked_total_); }

void Prover::start(Vertex proved_count) {
  pivots_.resize(job_.prices.size());
  spread_.resize(job_.prices.size());
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    const Weight later = later_weight(ordered_->instance, v);
    const Wide shortfall = Wide{later} * kFixedOne - job_.prices[v];
    const bool is_paid =
        shortfall <= 0 || (job_.prices[v] == kHighestPrice && job_.exact_prices[v] >= later);
    pivots_[v].is_open = v < proved_count && !is_paid;
    if (pivots_[v].is_open)
      pivots_[v].own_raise = static_cast<Fixed>(std::min<Wide>(shortfall, kHighestPrice));
  }
  recount();
}

/// A pivot rests only on its own price and later ones, so earlier raises can go.
void Prover::recount() {
  const auto first = std::ranges::find_if(pivots_, &Pivot::needs_spread);
  std::fill_n(spread_.begin(), first - pivots_.begin(), 0);
  raise_total_ = 0;
  text_bytes_ = 0;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    raise_total_ += raise_at(v);
    text_bytes_ += pivots_[v].text.size();
  }
}

VertexSet Prover::open_pivots() const {
  VertexSet open;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    if (pivots_[v].is_open) open.push_back(v);
  }
  return open;
}

mpq_class Prover::price_total() const { return asked_total_ + exact_amount(raise_total_); }

double Prover::raise_total() const { return static_cast<double>(raise_total_) / kFixedOne; }

void Prover::settle(PivotEffort effort, Schedule schedule, const ProofContext& context,
                    const Deadline& deadline) {
  job_.effort = effort;
  PivotQueue queue(open_pivots(), effort, context.ranks);
  const auto next = [&](int /*worker*/) -> std::optional<PivotJob::Task> {
    // A cheap pass goes on, since each violated set that it finds may save a round.
    const bool stops = effort.uses_squares && effort.remedy == Remedy::kStop && has_met_violation();
    if (stops || deadline.passed()) return std::nullopt;
    auto task = queue.take();
    if (task && schedule == Schedule::kInTurns)
      task->share_of_time = 3.0 * queue.crew().size() / static_cast<double>(queue.left() + 3);
    return task;
  };
  const auto accept = [&](PivotJob::Result result) {
    for (PivotJob::Outcome& outcome : result) record(outcome);
    if (context.on_progress) context.on_progress(*this);
  };
  queue.crew().run(ordered_, job_, next, accept, deadline);
  recount();
}

void Prover::record(PivotJob::Outcome& outcome) {
  PivotProof& proof = outcome.proof;
  Pivot& pivot = pivots_[outcome.pivot];
  if (proof.violated) violated_.push_back(std::move(*proof.violated));
  const Fixed before = raise_at(outcome.pivot);
  const bool is_better = pivot.needs_spread ? proof.raise <= before : proof.raise < pivot.own_raise;
  if (is_better && !proof.steps.empty()) {
    text_bytes_ += proof.steps.size() - pivot.text.size();
    pivot = {std::move(proof.steps), proof.raise, false, true, pivot.hard_rows};
  }
  pivot.hard_rows = std::max(pivot.hard_rows, proof.hard_rows);
  pivot.is_open = !proof.is_final;
  raise_total_ += raise_at(outcome.pivot) - before;
}

void Prover::spread(PivotEffort effort, double kept, const ProofContext& context,
                    const Deadline& deadline) {
  job_.effort = effort;
  std::vector<Fixed> raises(pivots_.size());
  std::vector<Raise> history;
  VertexSet pivots;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    raises[v] = static_cast<Fixed>(kept * static_cast<double>(spread_[v]));
    if (raises[v] > 0) history.push_back({v, raises[v]});
    if (pivots_[v].is_open || pivots_[v].needs_spread) pivots.push_back(v);
  }
  PivotQueue queue(pivots, effort, context.ranks);
  std::vector<std::size_t> told(queue.crew().size());
  Pace pace(deadline);
  for (const Vertex v : pivots) pace.plan(pivots_[v].hard_rows);
  const auto next = [&](int worker) {
    auto task = deadline.passed() ? std::nullopt : queue.take();
    if (!task) return task;
    task->raises.assign(history.begin() + std::exchange(told[worker], history.size()),
                        history.end());
    task->extra_haste = pace.haste();
    for (const Vertex v : task->pivots) pace.begin(pivots_[v].hard_rows);
    return task;
  };
  std::vector<PivotJob::Outcome> outcomes;
  const auto accept = [&](PivotJob::Result result) {
    for (PivotJob::Outcome& outcome : result) {
      for (const Raise& raise : std::exchange(outcome.raises, {})) {
        if (raise.amount <= raises[raise.vertex]) continue;
        raises[raise.vertex] = raise.amount;
        history.push_back(raise);
      }
      if (auto set = std::exchange(outcome.proof.violated, {}))
        violated_.push_back(std::move(*set));
      if (!outcome.proof.is_final) continue;
      if (outcome.needs_raises) {
        text_bytes_ += outcome.proof.steps.size() - pivots_[outcome.pivot].text.size();
        outcomes.push_back(std::move(outcome));
      } else {
        record(outcome);
      }
    }
    if (context.on_progress) context.on_progress(*this);
  };
  queue.crew().run(ordered_, job_, next, accept, deadline);
  adopt(std::move(outcomes), std::move(raises));
}

/// Pivots that the pass has not reached keep their proofs, and so the old raises from there on.
void Prover::adopt(std::vector<PivotJob::Outcome> outcomes, std::vector<Fixed> raises) {
  recount();
  std::erase_if(outcomes, [](const auto& outcome) { return outcome.proof.steps.empty(); });
  std::vector<const PivotJob::Outcome*> renewals(pivots_.size(), nullptr);
  for (const PivotJob::Outcome& outcome : outcomes) renewals[outcome.pivot] = &outcome;
  Wide total = 0;
  bool keeps_old = false;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    keeps_old = keeps_old || (pivots_[v].needs_spread && renewals[v] == nullptr);
    if (renewals[v] != nullptr) raises[v] += renewals[v]->proof.raise;
    if (keeps_old) raises[v] = std::max(raises[v], spread_[v]);
    total += std::max(raises[v], renewals[v] != nullptr ? 0 : pivots_[v].own_raise);
  }
  if (total >= raise_total_) return;
  spread_ = std::move(raises);
  for (PivotJob::Outcome& outcome : outcomes)
    pivots_[outcome.pivot] = {std::move(outcome.proof.steps), 0, true, true,
                              pivots_[outcome.pivot].hard_rows};
  recount();
}

DualProof Prover::proof() const& { return proof_with(pivots_); }

DualProof Prover::proof() && { return proof_with(std::move(pivots_)); }

DualProof Prover::proof_with(std::vector<Pivot> pivots) const {
  DualProof proof{std::vector<mpq_class>(pivots.size()), {}};
  proof.pivots.reserve(pivots.size());
  for (Vertex v = 0; v < pivots.size(); ++v) {
    const Fixed raise = std::max(pivots[v].own_raise, spread_[v]);
    mpq_class& price = proof.prices[ordered_->sources[v]];
    price = job_.exact_prices.empty() ? fraction(job_.prices[v] + raise, kFixedOne)
                                      : job_.exact_prices[v] + fraction(raise, kFixedOne);
    if (pivots[v].text.empty()) {
      if (raise == kHighestPrice) price = later_weight(ordered_->instance, v);
      pivots[v].text = "pivot " + std::to_string(ordered_->numbers[v]) + "\n";
    }
    proof.pivots.push_back(std::move(pivots[v].text));
  }
  return proof;
}

}  // namespace clustercert
