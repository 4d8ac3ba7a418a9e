// Rules that need no data from the proof. No sum here counts a pair more than four times, so each
// fits a Weight (Instance::kMaxTotalWeight).

#include "verify/kernel/rules.hpp"

#include <algorithm>

namespace clustercert::verifier {

bool cannot_gain(const Node& node, Row row) {
  return node.link(row) + node.reach(row) < node.need(row);
}

bool cannot_both_gain(const Node& node, Row taken, Row free) {
  const Weight between = node.weights(taken)[free];
  // link(free) has the pair itself once, and it counts for both its ends. The last term takes
  // `free` itself out of the sum over F.
  const Weight most = node.link(taken) + node.link(free) + between +
                      (node.joint_reach(taken, free).first - std::max<Weight>(between, 0));
  return most < node.need(taken) + node.need(free);
}

bool split_closes(const Node& node) {
  // In units of 1 / (2 · denominator).
  const Prices& prices = node.universe().prices();
  work::spend(node.universe().size(), 50 + 4 * work::limbs(prices.denominator()));
  mpz_class bound = 2 * node.taken_gain() * prices.denominator();
  for (const Row row : node.taken()) bound -= 2 * prices.numerator(node.vertex(row));
  mpz_class margin;
  for (const Row row : node.free()) {
    margin = (2 * node.link(row) + node.reach(row)) * prices.denominator();
    mpz_submul_ui(margin.get_mpz_t(), prices.numerator(node.vertex(row)).get_mpz_t(), 2);
    if (margin > 0) bound += margin;
  }
  return bound <= 0;
}

}  // namespace clustercert::verifier
