#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "certify/pivots/pivot_job.hpp"
#include "certify/proof/dual_proof.hpp"

namespace clustercert {

/// The best proof so far of each pivot, and the raises above a job's prices that those rest on. It
/// is a valid proof at all times: a pivot with no text has its price raised until it cannot gain.
///
/// A raise is the pivot's *own* if only its proof needs it. *Shared* raises come from passes with
/// Remedy::kSpread. Each proof lists those that it rests on, so a raise goes with its last proof.
class PivotBook {
 public:
  using Wide = __int128;

  PivotBook() = default;
  /// The pivots from `proved_count` on need no proof.
  PivotBook(const Instance& ordered, const PivotJob& job, Vertex proved_count);

  /// The pivots that more effort could prove at lower prices.
  VertexSet open_pivots() const;
  /// Those, and the ones that rest on shared raises.
  VertexSet open_or_sharing_pivots() const;
  /// So much of each shared raise.
  std::vector<Raise> shared_raises(double share) const;
  int hard_rows(Vertex pivot) const { return pivots_[pivot].hard_rows; }
  Wide raise_total() const { return raise_total_; }
  std::size_t text_bytes() const { return text_bytes_; }

  /// Takes a proof that rests on no shared raise, if it is better.
  void record(PivotJob::Outcome& outcome);
  /// Counts the bytes of a proof that adopt() will get.
  void expect(const PivotJob::Outcome& outcome);
  /// Takes the proofs of a pass together with its shared raises, if that lowers the total.
  void adopt(std::vector<PivotJob::Outcome> outcomes);
  /// A saved book has the shared raises, but not which proof rests on which. This restores that.
  void list_raises(const OrderedInstance& ordered, const PivotJob& job);
  /// Drops the shared raises that no proof needs any more, and sums up anew.
  void recount();

  /// The prices are by vertex of the instance that `ordered` was made from.
  DualProof proof(const OrderedInstance& ordered, const PivotJob& job) &&;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(pivots_, shared_);
  }

 private:
  struct Pivot {
    std::string text;  ///< empty if the price is raised so far that the pivot cannot gain
    Fixed own_raise = 0;
    bool needs_shared = false;
    bool is_open = true;
    int hard_rows = 0;
    std::vector<Raise> raises = {};  ///< the shared ones that it rests on

    template <class Archive>
    void serialize(Archive& archive) {
      archive(text, own_raise, needs_shared, is_open, hard_rows);
    }
  };

  Fixed raise_at(Vertex vertex) const {
    return std::max(pivots_[vertex].own_raise, shared_[vertex]);
  }

  std::vector<Pivot> pivots_;
  std::vector<Fixed> shared_;
  Wide raise_total_ = 0;
  std::size_t text_bytes_ = 0;
};

}  // namespace clustercert
