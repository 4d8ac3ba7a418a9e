#include "certify/pivots/pivot_book.hpp"

#include <cassert>

#include "certify/base/exact.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {

PivotBook::PivotBook(const Instance& ordered, const PivotJob& job, Vertex proved_count)
    : pivots_(job.prices.size()), shared_(job.prices.size()) {
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    const Weight later = later_weight(ordered, v);
    const Wide shortfall = Wide{later} * kFixedOne - job.prices[v];
    const bool is_paid =
        shortfall <= 0 || (job.prices[v] == kHighestPrice && job.exact_prices[v] >= later);
    pivots_[v].is_open = v < proved_count && !is_paid;
    if (pivots_[v].is_open)
      pivots_[v].own_raise = static_cast<Fixed>(std::min<Wide>(shortfall, kHighestPrice));
  }
  recount();
}

void PivotBook::list_raises(const OrderedInstance& ordered, const PivotJob& job) {
  PivotJob::Worker worker(ordered, job);
  worker.learn(shared_raises(1));
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    if (pivots_[v].needs_shared) pivots_[v].raises = worker.raises_near(v);
  }
  recount();
}

std::vector<Raise> PivotBook::shared_raises(double share) const {
  std::vector<Raise> raises;
  for (Vertex v = 0; v < shared_.size(); ++v) {
    const Fixed amount =
        shared_[v] - static_cast<Fixed>((1 - share) * static_cast<double>(shared_[v]));
    if (amount > 0) raises.push_back({v, amount});
  }
  return raises;
}

void PivotBook::recount() {
  std::ranges::fill(shared_, 0);
  for (const Pivot& pivot : pivots_) {
    for (const auto [vertex, amount] : pivot.raises)
      shared_[vertex] = std::max(shared_[vertex], amount);
  }
  raise_total_ = 0;
  text_bytes_ = 0;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    raise_total_ += raise_at(v);
    text_bytes_ += pivots_[v].text.size();
  }
}

VertexSet PivotBook::open_pivots() const {
  VertexSet open;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    if (pivots_[v].is_open) open.push_back(v);
  }
  return open;
}

VertexSet PivotBook::open_or_sharing_pivots() const {
  VertexSet found;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    if (pivots_[v].is_open || pivots_[v].needs_shared) found.push_back(v);
  }
  return found;
}

void PivotBook::record(PivotJob::Outcome& outcome) {
  PivotProof& proof = outcome.proof;
  Pivot& pivot = pivots_[outcome.pivot];
  assert(proof.raise >= 0);
  const Fixed before = raise_at(outcome.pivot);
  const bool is_better = pivot.needs_shared ? proof.raise <= before : proof.raise < pivot.own_raise;
  if (is_better && !proof.steps.empty()) {
    text_bytes_ += proof.steps.size() - pivot.text.size();
    pivot = {std::move(proof.steps), proof.raise, false, true, pivot.hard_rows};
  }
  pivot.hard_rows = std::max(pivot.hard_rows, proof.hard_rows);
  pivot.is_open = !proof.is_final;
  raise_total_ += raise_at(outcome.pivot) - before;
}

void PivotBook::expect(const PivotJob::Outcome& outcome) {
  text_bytes_ += outcome.proof.steps.size() - pivots_[outcome.pivot].text.size();
}

/// Pivots that the pass has not reached keep their proofs, and the raises that those rest on.
void PivotBook::adopt(std::vector<PivotJob::Outcome> outcomes) {
  recount();
  std::vector<std::pair<Vertex, Pivot>> others;
  for (PivotJob::Outcome& outcome : outcomes) {
    if (outcome.proof.steps.empty()) continue;
    const auto own = std::ranges::find(outcome.raises, outcome.pivot, &Raise::vertex);
    const Fixed own_raise = outcome.proof.raise + (own != outcome.raises.end() ? own->amount : 0);
    others.emplace_back(outcome.pivot,
                        Pivot{std::move(outcome.proof.steps), own_raise, true, true,
                              pivots_[outcome.pivot].hard_rows, std::move(outcome.raises)});
  }
  const auto exchange_proofs = [&] {
    for (auto& [pivot, other] : others) std::swap(pivots_[pivot], other);
    recount();
  };
  const Wide before = raise_total_;
  exchange_proofs();
  if (raise_total_ >= before) exchange_proofs();
}

DualProof PivotBook::proof(const OrderedInstance& ordered, const PivotJob& job) && {
  DualProof proof{std::vector<mpq_class>(pivots_.size()), {}};
  proof.pivots.reserve(pivots_.size());
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    const Fixed raise = raise_at(v);
    mpq_class& price = proof.prices[ordered.sources[v]];
    price = job.exact_prices.empty() ? fraction(job.prices[v] + raise, kFixedOne)
                                     : job.exact_prices[v] + fraction(raise, kFixedOne);
    if (pivots_[v].text.empty()) {
      if (raise == kHighestPrice) price = later_weight(ordered.instance, v);
      pivots_[v].text = line_of(keyword::kPivot, ordered.numbers[v]);
    }
    proof.pivots.push_back(std::move(pivots_[v].text));
  }
  return proof;
}

}  // namespace clustercert
