#include "certify/methods/ellipsoid/ellipsoid_engine.hpp"

#include "certify/base/tuning.hpp"
#include "certify/methods/common/basis_rounding.hpp"

namespace clustercert {

EllipsoidEngine::EllipsoidEngine(ComponentRun& run)
    : Engine(run),
      ellipsoid_(best_.instance(), best_.embedding(), best_.options().epsilon.value_or(0),
                 best_.options().is_covering) {}

Bid EllipsoidEngine::bid() const {
  // As much as the first bounds take, which so go first.
  return {is_over_ ? 0.0 : 1.0, 2 * tuning::first::kWorkOfStars * pairs()};
}

void EllipsoidEngine::take_turn(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kLp);
  is_over_ = ellipsoid_.run([this](DualProof proof) { best_.offer(std::move(proof)); }, random_,
                            deadline.share(tuning::time::kBeforeWindUp));
  timer.end({{Counter::kColumns, ellipsoid_.columns().size()}});
  const MasterSolution no_guide{{}, std::vector<double>(best_.instance().vertex_count()), 0};
  offer_basis(best_, ellipsoid_.columns(), no_guide, random_, deadline);
  offer_roundings(best_, best_.primal_gain().get_d(), random_, deadline);
}

}  // namespace clustercert
