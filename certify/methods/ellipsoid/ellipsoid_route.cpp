#include "certify/methods/ellipsoid/ellipsoid_route.hpp"

#include "certify/methods/common/basis_rounding.hpp"

namespace clustercert {

EllipsoidRoute::EllipsoidRoute(Incumbent& best, Random& random)
    : best_(best),
      random_(random),
      ellipsoid_(best.instance(), best.embedding(), best.options().epsilon.value_or(0),
                 best.options().is_covering) {}

bool EllipsoidRoute::run(const Deadline& deadline) {
  const bool is_done = ellipsoid_.run([this](DualProof proof) { best_.offer(std::move(proof)); },
                                      random_, deadline.share(0.9));
  const MasterSolution no_guide{{}, std::vector<double>(best_.instance().vertex_count()), 0};
  offer_basis(best_, ellipsoid_.columns(), no_guide, random_, deadline);
  offer_roundings(best_, best_.primal_gain().get_d(), random_, deadline);
  return is_done;
}

}  // namespace clustercert
