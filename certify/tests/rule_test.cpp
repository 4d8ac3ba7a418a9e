#include "certify/cluster/rule.hpp"

#include <boost/test/unit_test.hpp>

#include "certify/cluster/polynomial_sign.hpp"
#include "core/tests/programs.hpp"
#include "core/tests/spoiled_rules.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_CASE(a_malformed_rule_is_refused_with_key_and_cause) {
  const auto error = [](const std::string& text) {
    return input_error_of([&] { check_rule(parse_rule(text, "rule"), "rule"); });
  };
  BOOST_TEST(error(plain_rule()).empty());
  for (const SpoiledRule& spoiled : spoiled_rules()) {
    BOOST_TEST(contains(error(spoiled.text), spoiled.key),
               spoiled.text << " gave " << error(spoiled.text));
  }
}

BOOST_AUTO_TEST_CASE(the_sign_of_a_polynomial_is_exact_where_it_touches_zero) {
  const mpq_class hair(1, mpz_class(1) << 100);
  const auto square_plus = [](const mpq_class& shift) { return Polynomial{1 + shift, -6, 9}; };
  BOOST_TEST(is_nonnegative(square_plus(0), 0, 1));
  BOOST_TEST(!is_nonnegative(square_plus(-hair), 0, 1));
  BOOST_TEST(is_nonnegative(square_plus(-hair), mpq_class(1, 2), 1));
  BOOST_TEST(is_nonnegative({0, 1, -1}, 0, 1));
  BOOST_TEST(!is_nonnegative({0, 1, -1}, 0, 1 + hair));
  BOOST_TEST(!is_nonnegative({0, 1, -1}, -hair, 1));
  BOOST_TEST(is_nonnegative({}, 0, 1));
  BOOST_TEST(!is_nonnegative({-hair}, 0, 1));
}

}  // namespace clustercert::testing
