#pragma once

#include <boost/test/unit_test.hpp>

#include "core/tests/exact_oracles.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {

/// Both lower bounds must be this, and true, and the dual vector must be feasible.
inline void require_true_bound(const ExactInstance& instance, const std::string& proof,
                               const mpq_class& bound) {
  BOOST_TEST_INFO_SCOPE(proof);
  const std::string text = layered_text(instance, proof);
  const Outcome outcome = run_verifier_on_text(instance, text);
  BOOST_TEST_REQUIRE(outcome.exit_code == 0, outcome.output);
  BOOST_TEST(json_member(outcome.output, "lp_lower") == bound.get_str());
  BOOST_TEST(json_member(outcome.output, "lower_bound") == bound.get_str());
  BOOST_TEST(bound <= exhaustive_lp(instance));
  BOOST_TEST(verified_bounds(instance, text).has_value());
}

}  // namespace clustercert::testing
