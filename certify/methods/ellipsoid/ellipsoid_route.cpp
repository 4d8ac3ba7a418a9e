#include "certify/methods/ellipsoid/ellipsoid_route.hpp"

#include "certify/base/tuning.hpp"
#include "certify/methods/common/basis_rounding.hpp"

namespace clustercert {

EllipsoidRoute::EllipsoidRoute(ComponentRun& run)
    : ComponentMethod(run),
      ellipsoid_(best_.instance(), best_.embedding(), best_.options().epsilon.value_or(0),
                 best_.options().is_covering) {}

bool EllipsoidRoute::run(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kLp);
  const bool is_done = ellipsoid_.run([this](DualProof proof) { best_.offer(std::move(proof)); },
                                      random_, deadline.share(tuning::time::kEllipsoid));
  timer.end({{Counter::kColumns, ellipsoid_.columns().size()}});
  const MasterSolution no_guide{{}, std::vector<double>(best_.instance().vertex_count()), 0};
  offer_basis(best_, ellipsoid_.columns(), no_guide, random_, deadline);
  offer_roundings(best_, best_.primal_gain().get_d(), random_, deadline);
  return is_done;
}

}  // namespace clustercert
