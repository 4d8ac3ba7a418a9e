// Weights of any size and precision are read as they are.
#include "core/tests/exact_oracles.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

InstanceFile weighted(const std::string& rows, const std::string& missing = "neutral") {
  return read_text("source target weight\n" + rows, {.missing = missing});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(unwieldy_weights)

BOOST_AUTO_TEST_CASE(an_instance_is_integral_up_to_the_last_unit) {
  const InstanceFile fits = weighted("a b 1152921504606846975\nb c 1\n");  // 2^60 in all
  BOOST_TEST(fits.instance.integers().weight(0, 1) == Instance::kMaxTotalWeight - 1);
  const InstanceFile past = weighted("a b 1152921504606846976\nb c 1\n");
  BOOST_TEST(!past.instance.is_integral());
  BOOST_TEST(weight_read(past, 0, 1) == Instance::kMaxTotalWeight);
  // The unlisted pair counts too.
  BOOST_TEST(weighted("a b 1152921504606846974\nb c 1\n", "negative").instance.is_integral());
  BOOST_TEST(!weighted("a b 1152921504606846975\nb c 1\n", "negative").instance.is_integral());
}

BOOST_AUTO_TEST_CASE(the_unit_is_the_common_divisor_only_if_that_makes_the_instance_integral) {
  BOOST_TEST(weighted("a b 6e40\nb c -9e40\n").unit == rational("3e40"));
  BOOST_TEST(weighted("a b 6e-400\nb c -9e-400\n", "-1e-399").unit == rational("1e-400"));
  BOOST_TEST(weighted("a b 6e40\nb c -9\n").unit == 1);
  BOOST_TEST(weighted("a b 0\nb c 0\n").unit == 1);
  // No pair is unlisted here, so that weight does not count.
  const InstanceFile complete = weighted("a b 6\nb c -9\na c 3\n", "-1/7");
  BOOST_TEST(complete.unit == 3);
  BOOST_TEST(complete.instance.missing_weight() == -1);
}

BOOST_AUTO_TEST_CASE(heavy_pairs_and_light_ones_keep_their_digits) {
  const InstanceFile graph = weighted("a b 1e30\nb c 0.25\na c -1e30\nc d 0.75\n");
  BOOST_TEST(weight_read(graph, 0, 1) == rational("1e30"));
  BOOST_TEST(weight_read(graph, 0, 2) == rational("-1e30"));
  BOOST_TEST(weight_read(graph, 1, 2) == rational("0.25"));
  BOOST_TEST(listed_total(graph.instance, 1) * graph.unit == rational("1e30") + 1);
  BOOST_TEST(listed_total(graph.instance, -1) * graph.unit == rational("1e30"));
  BOOST_TEST(exhaustive_optimum(graph.instance) * graph.unit == rational("0.25"));
}

BOOST_AUTO_TEST_CASE(heavy_pairs_may_contradict_each_other) {
  const InstanceFile graph = weighted("a b 1e30\nb c 2e30\na c -3e30\nc d 1\n");
  BOOST_TEST(exhaustive_optimum(graph.instance) * graph.unit == rational("1e30"));
}

BOOST_AUTO_TEST_CASE(no_weight_is_rounded_unasked) {
  for (const std::vector<std::string>& row : std::vector<std::vector<std::string>>{
           {"10.000000000004000001", "-0.500000000005", "0.01"},
           {"1e-300", "0.5", "0.75"},
           {"100000000000000000001", "-200000000000060000000", "1e300"},
           {"1e9999", "2", "-1/3"},
           {"1e6", "1e12", "1e18"}}) {
    for (const char* missing : {"0", "-1", "-1e-20", "-1e18"}) {
      const InstanceFile graph =
          weighted("a b " + row[0] + "\nb c " + row[1] + "\nc d " + row[2] + "\n", missing);
      for (Vertex v = 0; v < 3; ++v) BOOST_TEST(weight_read(graph, v, v + 1) == rational(row[v]));
      BOOST_TEST(weight_read(graph, 0, 3) == rational(missing));
      BOOST_TEST(graph.rounding_error() == 0);
      BOOST_TEST(!contains(notes_of(graph), "round"), notes_of(graph));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_digest_holds_the_true_weights_and_the_constraints) {
  BOOST_TEST(instance_digest(weighted("a b 1e20\nb c 0.5\n", "-0.75")) ==
             sha256("3 -3/4\na\nb\nc\n1 2 100000000000000000000\n2 3 1/2\n"));
  BOOST_TEST(instance_digest(weighted("a b 4\nb c -6\nb c inf\na d -inf\n", "-2")) ==
             sha256("4 -1\na\nb\nc\nd\n1 2 2\n1 4 0\n2 3 -3\nunit 2\napart 1 4\ntogether 2 3\n"));
}

BOOST_AUTO_TEST_CASE(a_rounding_that_was_asked_for_is_no_error) {
  const InstanceFile graph =
      read_text("a b 0.3333333333333333333\nb c -0.125\n", {.round_weights = "2"});
  BOOST_TEST(weight_read(graph, 0, 1) == rational("0.33"));
  BOOST_TEST(weight_read(graph, 1, 2) == rational("-0.13"));
  BOOST_TEST(graph.rounding_error() == 0);
}

BOOST_AUTO_TEST_CASE(many_unlisted_pairs_cost_no_places) {
  // 2,000 vertices have two million pairs, and 2^60 is about 1.15e18.
  std::string rows = "a b 0.1234567890123457\n";
  for (int v = 0; v < 1998; ++v) rows += std::to_string(v) + " " + std::to_string(v) + " 0\n";
  const InstanceFile graph = weighted(rows, "negative");
  BOOST_TEST(!graph.instance.is_integral());
  BOOST_TEST(weight_read(graph, 10, 11) == rational("0.1234567890123457"));
  BOOST_TEST(weight_read(graph, 0, 1) == -1);
}

BOOST_AUTO_TEST_CASE(a_common_denominator_past_the_limit_gets_advice) {
  std::string rows;
  mpz_class prime = 1'000'000'000;
  for (int v = 1; v <= 4000; ++v) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    rows += "0 " + std::to_string(v) + " 1/" + prime.get_str() + "\n";
  }
  BOOST_TEST(contains(input_error_of([&] { weighted(rows); }), "common denominator"));
  BOOST_TEST(weight_read(read_text(rows, flags("--round-weights 10")), 0, 1) == rational("1e-9"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
