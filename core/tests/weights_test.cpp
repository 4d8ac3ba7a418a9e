// Weights that do not fit 2^60 units as they are.
#include <boost/test/unit_test.hpp>

#include "core/formats/instance_file.hpp"
#include "core/io/number_text.hpp"
#include "core/model/digest.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

InstanceFile weighted(const std::string& rows, const std::string& missing = "neutral") {
  LineReader lines = lines_of("source target weight\n" + rows, "graph");
  return read_instance(lines, {.missing = missing});
}

mpq_class spelt(const std::string& text) { return parse_number(text).value_or(0); }

mpq_class weight_read(const InstanceFile& graph, Vertex first, Vertex second) {
  return graph.instance.weight(first, second) * graph.unit;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(unwieldy_weights)

BOOST_AUTO_TEST_CASE(weights_that_fit_stay_as_they_are_up_to_the_last_unit) {
  const InstanceFile fits = weighted("a b 1152921504606846975\nb c 1\n");  // 2^60 in all
  BOOST_TEST(fits.instance.weight(0, 1) == Instance::kMaxTotalWeight - 1);
  BOOST_TEST(!fits.true_weights);
  BOOST_TEST(weighted("a b 1152921504606846976\nb c 1\n").instance.weight(0, 1) == 2);
  // The unlisted pair counts too.
  BOOST_TEST(!weighted("a b 1152921504606846974\nb c 1\n", "negative").true_weights);
  BOOST_TEST(weighted("a b 1152921504606846975\nb c 1\n", "negative").instance.weight(0, 1) == 2);
}

BOOST_AUTO_TEST_CASE(heavy_pairs_are_capped_and_the_light_ones_keep_their_digits) {
  const InstanceFile graph = weighted("a b 1e30\nb c 0.25\na c -1e30\nc d 0.75\n");
  BOOST_TEST(graph.unit == spelt("0.25"));
  BOOST_TEST(graph.rounding_error == 0);
  BOOST_TEST(weight_read(graph, 0, 1) == spelt("1.25"));
  BOOST_TEST(weight_read(graph, 0, 2) == spelt("-1.25"));
  BOOST_TEST(listed_total(graph.instance, 1) * graph.unit == spelt("1e30") + 1);
  BOOST_TEST(listed_total(graph.instance, -1) * graph.unit == spelt("1e30"));
  BOOST_TEST(contains(graph.notice, "2 heavy pairs"));
}

BOOST_AUTO_TEST_CASE(the_cap_outweighs_the_unlisted_pairs_that_heavy_ones_join) {
  // Joining the path costs 3, and the light pair may cost 2.
  const InstanceFile graph = weighted("a b 1e30\nb c 1e30\nc d 1e30\nd e 2\n", "negative");
  BOOST_TEST(weight_read(graph, 1, 2) == 6);
}

BOOST_AUTO_TEST_CASE(the_digest_holds_the_true_weight_of_a_capped_pair) {
  BOOST_TEST(instance_digest(weighted("a b 1e20\nb c 1\n")) ==
             sha256("3 0\na\nb\nc\n1 2 2\n2 3 1\nexcess 1 2 99999999999999999998\n"));
}

BOOST_AUTO_TEST_CASE(heavy_pairs_that_contradict_each_other_stay_below_heavier_ones) {
  const InstanceFile graph = weighted("a b 1e6\nb c 1e6\na c -1e6\nc d 1\nd e 1e30\n");
  BOOST_TEST(graph.instance.capped_pairs().size() == 1);
  BOOST_TEST(weight_read(graph, 0, 2) == -1'000'000);
  BOOST_TEST(weight_read(graph, 3, 4) == 3'000'002);
}

BOOST_AUTO_TEST_CASE(floats_are_rounded_to_the_most_places_within_ten_to_the_thirteen) {
  // They total 10.51, so 12 places would be too many.
  const InstanceFile graph = weighted("a b 10.000000000004000001\nb c -0.500000000005\nc d 0.01\n");
  BOOST_TEST(weight_read(graph, 0, 1) == 10);
  BOOST_TEST(weight_read(graph, 1, 2) == spelt("-0.50000000001"));
  // The changes are 0.4000001 and 0.5 of the last place.
  BOOST_TEST(graph.rounding_error == spelt("0.901e-11"));
  BOOST_TEST(contains(graph.notice, "11 places"));
  BOOST_TEST(contains(weighted("a b 9.5000000000000000001\nb c -0.5\n").notice, "12 places"));
}

BOOST_AUTO_TEST_CASE(a_rounding_that_was_asked_for_is_no_error) {
  LineReader lines = lines_of("a b 0.3333333333333333333\nb c -0.125\n");
  const InstanceFile graph = read_instance(lines, {.round_weights = "2"});
  BOOST_TEST(weight_read(graph, 0, 1) == spelt("0.33"));
  BOOST_TEST(weight_read(graph, 1, 2) == spelt("-0.13"));
  BOOST_TEST(graph.rounding_error == 0);
}

BOOST_AUTO_TEST_CASE(unlisted_pairs_limit_the_places) {
  // 2,000 vertices have two million pairs, and 2^60 is about 1.15e18.
  std::string rows = "a b 0.1234567890123456\n";
  for (int v = 0; v < 1998; ++v) rows += std::to_string(v) + " " + std::to_string(v) + " 0\n";
  const InstanceFile graph = weighted(rows, "negative");
  BOOST_TEST(weight_read(graph, 10, 11) == spelt("0.12345678901"));
  BOOST_TEST(weight_read(graph, 0, 1) == -1);
}

BOOST_AUTO_TEST_CASE(a_tiny_weight_does_not_make_the_others_heavy) {
  const InstanceFile graph = weighted("a b 1e-300\nb c 0.5\nc d 0.75\n");
  BOOST_TEST(graph.instance.capped_pairs().empty());
  BOOST_TEST(weight_read(graph, 0, 1) == 0);
  BOOST_TEST(weight_read(graph, 2, 3) == spelt("0.75"));
  BOOST_TEST(graph.rounding_error >= spelt("1e-300"));
}

BOOST_AUTO_TEST_CASE(huge_weights_are_rounded_before_the_point) {
  const InstanceFile graph = weighted("a b 100000000000000000001\nb c -200000000000060000000\n");
  BOOST_TEST(weight_read(graph, 0, 1) == spelt("1e20"));
  BOOST_TEST(weight_read(graph, 1, 2) == spelt("-2.000000000001e20"));
  BOOST_TEST(contains(graph.notice, "multiples of 1e8"));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_read_gets_advice) {
  const auto error = [](const std::string& rows) {
    return input_error_of([&] { weighted(rows, "negative"); });
  };
  BOOST_TEST(contains(error("a b 1e9999\nb c 2\n"), "hundreds of digits"));
  // No weight stands out from those below it.
  std::string ladder;
  for (int v = 1; v < 12; ++v)
    ladder += "0 " + std::to_string(v) + " 1e" + std::to_string(2 * v) + "\n";
  BOOST_TEST(contains(error(ladder), "scale them down"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
