#include "certify/layers/group_solver.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "certify/base/exact_objective.hpp"
#include "certify/base/objective.hpp"
#include "certify/layers/contracted_region.hpp"
#include "certify/layers/region_solver.hpp"

namespace clustercert {
namespace {

/// The groups depend on the instance alone, so a checkpoint needs only the inner solver's state.
class GroupSolver final : public Subsolver {
 public:
  GroupSolver(const VertexSet& vertices, VertexSet groups, ContractedRegion contracted,
              SolverSettings options, Listener listener, std::function<void()> on_pause)
      : vertices_(vertices),
        groups_(std::move(groups)),
        members_(std::move(contracted.members)),
        offset_(std::move(contracted.offset)),
        images_(members_.size()),
        options_(std::move(options)) {
    std::iota(images_.begin(), images_.end(), 0);
    if (options_.start) {
      VertexSet leaders;
      for (const VertexSet& group : members_) leaders.push_back(vertices[group.front()]);
      options_.start = restricted(*options_.start, leaders);
    }
    // The first cost has the offset already, and from here on both instances change alike.
    if (offset_ != 0) listener({0, offset_, 0});
    inner_.emplace(contracted.instance, images_, options_, std::move(listener),
                   std::move(on_pause));
  }

  Claim claim() const override { return inner_->claim(); }
  void take_turn(const Deadline& deadline) override { inner_->take_turn(deadline); }
  void suggest(const Clustering& clustering) override {
    VertexSet leaders;
    for (const VertexSet& group : members_) leaders.push_back(group.front());
    inner_->suggest(restricted(clustering, leaders));
  }
  bool is_finished() const override { return inner_->is_finished(); }
  Bounds bounds() const override { return with_offset(inner_->bounds()); }
  void wind_up() override { inner_->wind_up(); }
  std::string save() const override { return inner_->save(); }
  void restore(std::string saved) override { inner_->restore(std::move(saved)); }

  SolverResult take_result() override {
    SolverResult result = inner_->take_result();
    result.bounds = with_offset(result.bounds);
    BoundsCertificate& certificate = result.certificate;
    certificate.clustering = expanded(certificate.clustering, members_);
    certificate.primal = expanded(std::move(certificate.primal), members_);
    if (certificate.regions.empty() && offset_ != 0) certificate.regions.emplace_back();
    for (Region& region : certificate.regions) {
      region.vertices = vertices_;
      region.groups = groups_;
    }
    return result;
  }

 private:
  Bounds with_offset(const Bounds& bounds) const {
    return {bounds.cost + offset_, bounds.lower_bound + offset_, bounds.lp_lower + offset_,
            bounds.lp_upper + offset_};
  }

  const VertexSet& vertices_;
  VertexSet groups_;
  std::vector<VertexSet> members_;
  mpq_class offset_;
  /// The inner solver refers to these two.
  VertexSet images_;
  SolverSettings options_;
  std::optional<RegionSolver> inner_;
};

bool has_group(const ExactInstance& whole, const VertexSet& vertices) {
  return std::ranges::any_of(vertices, [&](Vertex vertex) {
    return std::ranges::count(whole.constraints_from(vertex), 1, &Pair::weight) > 0;
  });
}

}  // namespace

std::unique_ptr<Subsolver> solver_of_region(const ExactInstance& whole, const VertexSet& vertices,
                                            const SolverSettings& options,
                                            Subsolver::Listener listener,
                                            std::function<void()> on_pause) {
  // A solution that covers a group twice pays its part of the offset twice.
  if (options.is_covering || !has_group(whole, vertices)) {
    return std::make_unique<RegionSolver>(whole, vertices, options, std::move(listener),
                                          std::move(on_pause));
  }
  const ExactInstance region = listed_region(whole, vertices);
  const VertexSet groups = groups_to_contract(region);
  return std::make_unique<GroupSolver>(vertices, groups, contracted_region(region, groups), options,
                                       std::move(listener), std::move(on_pause));
}

}  // namespace clustercert
