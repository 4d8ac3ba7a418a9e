#include "certify/methods/common/basis_rounding.hpp"

#include "certify/base/tuning.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/lp/simplex.hpp"

namespace clustercert {

std::vector<double> offer_basis(Incumbent& best, const std::vector<Column>& columns,
                                const MasterSolution& guide, Random& random,
                                const Deadline& deadline) {
  const bool is_covering = best.options().is_covering;
  const std::optional<Basis> basis =
      solve_to_basis(columns, price_ceilings(best.instance(), is_covering), guide, deadline);
  if (!basis) return {};
  if (auto primal = exact_primal(columns, *basis, is_covering, deadline))
    best.offer(std::move(*primal), random, deadline);
  return basis->prices;
}

Clustering rounded_at_random(const Incumbent& best, Random& random) {
  // Pivot rounding needs the sets at a vertex to be a distribution.
  return best.options().is_covering
             ? random_cluster_rounding(best.instance(), best.primal(), random)
             : round_randomly(best.instance(), best.primal(), best.rule(), random);
}

void offer_roundings(Incumbent& best, double hoped_gain, Random& random, const Deadline& deadline) {
  for (int attempt = 0; attempt < tuning::clustering::kRoundings && best.gain() + 1 <= hoped_gain &&
                        !deadline.passed();
       ++attempt)
    best.offer(descend(best.instance(), rounded_at_random(best, random), random, deadline));
}

}  // namespace clustercert
