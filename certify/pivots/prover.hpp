#pragma once

#include <gmpxx.h>

#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "certify/pivots/passes.hpp"
#include "certify/pivots/pivot_book.hpp"
#include "certify/proof/dual_proof.hpp"

namespace clustercert {

class Prover;

/// Where a proof runs, and who hears of it.
struct ProofContext {
  Ranks* ranks = nullptr;
  /// From any thread, but one at a time. The prover can be read and saved during the call.
  std::function<void(const Prover&)> on_progress;
  /// For a pass that settles pivots. It begins none past this, and none may take more by itself.
  double work = HUGE_VAL;
};

/// Proves that prices violate no set. It holds a valid proof from the start, for prices that are
/// raised as far as that takes, and each pass over the open pivots wins some of the raises back.
class Prover {
 public:
  /// Prices are by vertex of `ordered`, and lie between 0 and the vertex's positive weight. The
  /// pivots from `proved_count` on have q ≤ 0, and end the certificate.
  Prover(std::shared_ptr<const OrderedInstance> ordered, std::vector<mpq_class> prices,
         Vertex proved_count);
  Prover(std::shared_ptr<const OrderedInstance> ordered, std::vector<Fixed> prices);
  /// From the bytes of save().
  Prover(std::shared_ptr<const OrderedInstance> ordered, std::string saved);

  /// Searches the open pivots once, on all threads and ranks.
  void run(const Pass& pass, const ProofContext& context, const Deadline& deadline);

  const OrderedInstance& ordered() const { return *ordered_; }

  /// The pivots that more effort could prove at lower prices.
  VertexSet open_pivots() const { return book_.open_pivots(); }
  /// Those of them that the cheap rules have not had.
  VertexSet untried_pivots() const;
  /// What a pass with squares is likely to take on those that they have left, as a Bid counts it.
  double likely_work() const;
  /// The sum of the proved prices, and the part of it that is raises.
  mpq_class price_total() const;
  double raise_total() const;
  std::size_t text_bytes() const { return book_.text_bytes(); }
  /// Of the work since the last call.
  Counts take_counts() { return std::exchange(counts_, {}); }

  /// The sets met since the last call, in vertices of `ordered`.
  std::vector<VertexSet> take_violated() { return std::exchange(violated_, {}); }
  bool has_met_violation() const { return !violated_.empty(); }

  /// The prices are by vertex of the instance that `ordered` was made from.
  DualProof proof() const& { return PivotBook(book_).proof(*ordered_, job_); }
  DualProof proof() && { return std::move(book_).proof(*ordered_, job_); }

  std::string save() const;

 private:
  void settle(const Pass& pass, const ProofContext& context, const Deadline& deadline);
  void spread(const Pass& pass, const ProofContext& context, const Deadline& deadline);
  /// Takes what an outcome holds beside its proof.
  void note(PivotJob::Outcome& outcome);

  std::shared_ptr<const OrderedInstance> ordered_;
  PivotJob job_;
  PivotBook book_;
  std::vector<VertexSet> violated_;
  mpq_class asked_total_;
  Counts counts_;
};

}  // namespace clustercert
