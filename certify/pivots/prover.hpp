#pragma once

#include <gmpxx.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "certify/pivots/pivot_job.hpp"
#include "certify/proof/dual_proof.hpp"

namespace clustercert {

class Prover;

/// Where a proof runs, and who hears of it.
struct ProofContext {
  Ranks* ranks = nullptr;
  /// From any thread, but one at a time. The prover can be read and saved during the call.
  std::function<void(const Prover&)> on_progress;
};

/// How a pass shares out its time. A search that is cut short starts anew in the next pass.
enum class Schedule {
  kToTheEnd,  ///< only the deadline cuts a search, so no work is done twice
  kInTurns,   ///< every pivot gets a turn before any gets all the time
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

  /// Searches each open pivot at the prices asked for. One that is left unfinished, or that meets a
  /// violated set, pays into its own price. With Remedy::kStop such a set ends the search.
  void settle(PivotEffort effort, Schedule schedule, const ProofContext& context,
              const Deadline& deadline);

  /// Proves the open pivots anew with Remedy::kSpread, from the share `kept` of the present raises,
  /// and keeps as much of the result as lowers the sum. It hastens when it falls
  /// behind the deadline.
  void spread(PivotEffort effort, double kept, const ProofContext& context,
              const Deadline& deadline);

  const OrderedInstance& ordered() const { return *ordered_; }

  /// The pivots that more effort could prove at lower prices.
  VertexSet open_pivots() const;
  /// The sum of the proved prices, and the part of it that is raises.
  mpq_class price_total() const;
  double raise_total() const;
  std::size_t text_bytes() const { return text_bytes_; }

  /// The sets met since the last call, in vertices of `ordered`.
  std::vector<VertexSet> take_violated() { return std::exchange(violated_, {}); }
  bool has_met_violation() const { return !violated_.empty(); }

  /// The prices are by vertex of the instance that `ordered` was made from.
  DualProof proof() const&;
  DualProof proof() &&;

  std::string save() const;

 private:
  struct Pivot {
    std::string text;  ///< empty if the price is raised so far that the pivot cannot gain
    Fixed own_raise = 0;
    bool needs_spread = false;
    bool is_open = true;
    int hard_rows = 0;

    template <class Archive>
    void serialize(Archive& archive) {
      archive(text, own_raise, needs_spread, is_open, hard_rows);
    }
  };
  using Wide = __int128;

  void start(Vertex proved_count);
  Fixed raise_at(Vertex vertex) const {
    return std::max(pivots_[vertex].own_raise, spread_[vertex]);
  }
  void record(PivotJob::Outcome& outcome);
  void adopt(std::vector<PivotJob::Outcome> outcomes, std::vector<Fixed> raises);
  void recount();
  DualProof proof_with(std::vector<Pivot> pivots) const;

  std::shared_ptr<const OrderedInstance> ordered_;
  PivotJob job_;
  std::vector<Pivot> pivots_;
  std::vector<Fixed> spread_;  ///< the raises that the pivots with needs_spread rest on
  std::vector<VertexSet> violated_;
  mpq_class asked_total_;
  Wide raise_total_ = 0;
  std::size_t text_bytes_ = 0;
};

}  // namespace clustercert
