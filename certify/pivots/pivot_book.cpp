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

/// A pivot rests only on its own price and later ones, so earlier raises can go.
void PivotBook::recount() {
  const auto first = std::ranges::find_if(pivots_, &Pivot::needs_shared);
  std::fill_n(shared_.begin(), first - pivots_.begin(), 0);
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

/// Pivots that the pass has not reached keep their proofs, and so the old raises from there on.
void PivotBook::adopt(std::vector<PivotJob::Outcome> outcomes, std::vector<Fixed> raises) {
  recount();
  std::erase_if(outcomes, [](const auto& outcome) { return outcome.proof.steps.empty(); });
  std::vector<const PivotJob::Outcome*> renewals(pivots_.size(), nullptr);
  for (const PivotJob::Outcome& outcome : outcomes) renewals[outcome.pivot] = &outcome;
  Wide total = 0;
  bool keeps_old = false;
  for (Vertex v = 0; v < pivots_.size(); ++v) {
    keeps_old = keeps_old || (pivots_[v].needs_shared && renewals[v] == nullptr);
    if (renewals[v] != nullptr) raises[v] += renewals[v]->proof.raise;
    if (keeps_old) raises[v] = std::max(raises[v], shared_[v]);
    total += std::max(raises[v], renewals[v] != nullptr ? 0 : pivots_[v].own_raise);
  }
  if (total >= raise_total_) return;
  shared_ = std::move(raises);
  for (PivotJob::Outcome& outcome : outcomes)
    pivots_[outcome.pivot] = {std::move(outcome.proof.steps), 0, true, true,
                              pivots_[outcome.pivot].hard_rows};
  recount();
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
