#pragma once

#include <memory>
#include <utility>

#include "certify/methods/dense/subproblem.hpp"
#include "certify/methods/tree/case.hpp"

namespace clustercert {

/// A case in which the vertices that are together are merged. Its LP has central prices.
class MergedCase final : public Case {
 public:
  explicit MergedCase(Subproblem problem) : problem_(std::move(problem)) {}
  /// The whole component, with the sets that its LP has had use for.
  MergedCase(const Instance& component, std::vector<VertexSet> hints);

  Outcome solve(Task& task, Random& random, const Deadline& deadline) override;
  std::unique_ptr<Case> child(BranchingPair pair, bool is_together) const override;
  Weight offset() const override { return problem_.offset; }

 private:
  Subproblem problem_;
};

}  // namespace clustercert
