#include "certify/rules/bernstein/rounding_proof.hpp"

#include <algorithm>
#include <atomic>

#include "certify/base/loop.hpp"
#include "certify/proof/proof_text.hpp"
#include "certify/rules/bernstein/obligations.hpp"

namespace clustercert {
namespace {

/// Every inequality gets a short search before any gets a long one, so that a hard box cannot hide
/// a witness in another. The last budget keeps a box's lines within the verifier's limit.
constexpr std::array<std::size_t, 4> kNodeBudgets{200, 4'000, 60'000, 1'000'000};

class RoundingProver {
 public:
  RoundingProver(const RoundingRule& rule, const Deadline& deadline,
                 const RoundingProgress& on_progress)
      : rule_(rule),
        deadline_(deadline),
        on_progress_(on_progress),
        inequalities_(rule),
        boxes_(inequalities_.boxes()),
        attempts_(rule.pieces.size() + boxes_.size()),
        first_refuted_(attempts_.size()) {}

  RoundingVerdict run() {
    RoundingVerdict verdict{boxes_.size(), {}, {}, {}};
    for (const std::size_t nodes : kNodeBudgets) {
      in_parallel(attempts_.size(), [&](std::size_t i) { attempt(i, nodes); });
      if (first_refuted_ == attempts_.size()) continue;
      verdict.witness = attempts_[first_refuted_].witness;
      return verdict;
    }
    const auto open = std::ranges::find_if(
        attempts_, [](const Attempt& a) { return a.finding != Finding::kProved; });
    if (open != attempts_.end()) {
      verdict.obstacle = deadline_.passed() ? "the time ran out"
                         : open->finding == Finding::kOutOfDepth
                             ? open->text + " needs too deep a subdivision"
                             : open->text + " needs too many simplices";
      return verdict;
    }
    std::string text = heading_of(1, "rounding") + line_of(keyword::kRule, rule_json(rule_));
    for (const Attempt& done : attempts_) text += done.text;
    verdict.proof = text + line_of(keyword::kEnd);
    return verdict;
  }

 private:
  void attempt(std::size_t index, std::size_t nodes) {
    Attempt& result = attempts_[index];
    if (result.finding != Finding::kOutOfNodes || index > first_refuted_ || deadline_.passed())
      return;
    const std::size_t pieces = rule_.pieces.size();
    const Subdivision subdivision(nodes, deadline_);
    result = index < pieces
                 ? attempt_piece(rule_, inequalities_, static_cast<int>(index), subdivision)
                 : attempt_box(rule_, inequalities_, boxes_[index - pieces], subdivision);
    if (result.finding == Finding::kProved) {
      if (on_progress_) on_progress_(++settled_, attempts_.size());
      return;
    }
    // The first line names the piece or the box.
    result.text = result.text.substr(0, result.text.find('\n'));
    std::size_t first = first_refuted_;
    while (result.witness && index < first && !first_refuted_.compare_exchange_weak(first, index)) {
    }
  }

  const RoundingRule& rule_;
  const Deadline& deadline_;
  const RoundingProgress& on_progress_;
  Inequalities inequalities_;
  std::vector<Box> boxes_;
  std::vector<Attempt> attempts_;  ///< the pieces, then the boxes
  std::atomic<std::size_t> first_refuted_;
  std::atomic<std::size_t> settled_ = 0;
};

}  // namespace

RoundingVerdict prove_rounding(const RoundingRule& rule, const Deadline& deadline,
                               const RoundingProgress& on_progress) {
  return RoundingProver(rule, deadline, on_progress).run();
}

}  // namespace clustercert
