// What an unlisted pair weighs without --missing, by the table in docs/input.md.
#include <algorithm>
#include <random>

#include "core/tests/exact_oracles.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

/// The path 0 1 2 …, with these values on its edges. It needs at least two.
std::string path_with(const std::vector<std::string>& values) {
  std::string rows = "source target weight\n";
  for (std::size_t v = 0; v < values.size(); ++v)
    rows += std::to_string(v) + " " + std::to_string(v + 1) + " " + values[v] + "\n";
  return rows;
}

/// The text must leave the first and the third vertex unlisted.
void require_default(const std::string& text, const std::string& options, const mpq_class& weight) {
  BOOST_TEST_INFO_SCOPE(text << options);
  const InstanceFile graph = read_text(text, flags(options));
  BOOST_TEST(weight_read(graph, 0, 2) == weight);
  BOOST_TEST(graph.unlisted_weight() == weight);
  BOOST_TEST(instance_digest(graph) ==
             instance_digest(read_text(text, flags(options + " --missing " + weight.get_str()))));
}

const char* const kSplinkRows =
    "match_weight,match_probability,unique_id_l,unique_id_r\n"
    "9,0.99,1,2\n1,0.67,2,3\n-3,0.11,3,4\n7,0.98,4,5\n";

}  // namespace

BOOST_AUTO_TEST_SUITE(unlisted_weight)

BOOST_AUTO_TEST_CASE(a_multicut_file_is_neutral_whatever_else_applies) {
  for (const char* options : {"", "--threshold 2", "--round-weights sign"})
    require_default("MULTICUT\n0 1 5\n1 2 7\n", options, 0);
}

BOOST_AUTO_TEST_CASE(splink_s_pairs_repel_with_a_twentieth_of_the_typical_weight) {
  // The medians are 7 and 0.48, so the twentieths are 0.35 and 0.024.
  require_default(kSplinkRows, "", rational("-0.3"));
  require_default(kSplinkRows, "--threshold 0.5", rational("-0.02"));
  require_default(kSplinkRows, "--columns unique_id_l,unique_id_r,match_weight", rational("-0.3"));
  require_default(kSplinkRows, "--columns 3,4,1", rational("-0.3"));
  require_default(kSplinkRows, "--columns 3,4,2 --threshold 0.5", rational("-0.02"));
  require_default(kSplinkRows, "--threshold 0.5 --round-weights sign", -1);
  // No weight is positive, so the typical one is 1.
  require_default(kSplinkRows, "--threshold 20", rational("-0.05"));
}

BOOST_AUTO_TEST_CASE(under_a_threshold_an_unlisted_pair_has_the_score_0) {
  const std::string scores = path_with({"0.9", "0.2"});
  require_default(scores, "--threshold 0.375", rational("-0.375"));
  require_default(scores, "--threshold 37.5%", rational("-0.375"));
  require_default(scores, "--threshold 0.375 --round-weights 1", rational("-0.375"));
  require_default(path_with({"999", "650"}), "--threshold 700", -700);
  require_default(scores, "--threshold 0", 0);
  require_default(scores, "--threshold -2", 0);
}

BOOST_AUTO_TEST_CASE(edges_without_weights_score_1_against_a_threshold) {
  require_default("a b\nb c\n", "--threshold 0.25", rational("-0.25"));
  BOOST_TEST(weight_read(read_text("a b\nb c\n", flags("--threshold 0.25")), 0, 1) ==
             rational("0.75"));
  require_default("p cep 3 2\n1 2\n2 3\n", "--threshold 0.25", rational("-0.25"));
}

BOOST_AUTO_TEST_CASE(it_repels_as_much_as_the_distance_0_attracts) {
  require_default(path_with({"0.01", "0.4"}), "--distances --threshold 0.055", rational("-0.055"));
  require_default(path_with({"-37", "4"}), "--distances --threshold 0", -40);
  require_default(path_with({"-37", "4"}), "--distances --threshold -10", -30);
  require_default(path_with({"3", "4"}), "--distances --threshold 0", -1);
}

BOOST_AUTO_TEST_CASE(a_signed_graph_is_neutral) {
  require_default(path_with({"5", "-1e-30"}), "", 0);
  require_default(path_with({"-5", "-1"}), "", 0);
  require_default(path_with({"5", "-3"}), "--round-weights sign", 0);
  // The sign is that of the pair, and not of a row.
  require_default(path_with({"5", "-1"}) + "1 2 6\n", "--repeats sum", -5);
}

BOOST_AUTO_TEST_CASE(any_other_graph_has_the_upper_median_of_its_pairs) {
  require_default("a b\nb c\n", "", -1);
  require_default(path_with({"0", "0"}), "", -1);
  require_default(path_with({"2", "8"}), "", -8);
  require_default(path_with({"9", "2", "4"}), "", -4);
  require_default(path_with({"0", "0", "0", "2", "4", "9"}), "", -4);
  // Equal weights count as often as they occur, and repeated rows once.
  require_default(path_with({"2", "2", "2", "7", "9"}), "", -2);
  require_default(path_with({"2", "7", "9"}) + "0 1 2\n1 0 2\n0 1 2\n", "", -7);
  require_default("a b\nb a\na b\nb c\n", "--repeats sum", -3);
}

BOOST_AUTO_TEST_CASE(the_median_is_that_of_sorting) {
  std::mt19937_64 random(26);
  for (int round = 0; round < 200; ++round) {
    std::vector<std::string> values(2 + random() % 30);
    for (std::string& value : values)
      value = std::to_string(1 + random() % 9) + "e" + std::to_string(random() % 3);
    const std::string rows = path_with(values);
    std::ranges::sort(values, {}, rational);
    require_default(rows, "", -rational(values[values.size() / 2]));
  }
}

BOOST_AUTO_TEST_CASE(the_median_is_exact_where_doubles_are_equal) {
  for (const auto& [low, middle, high, rounded] : std::initializer_list<std::array<std::string, 4>>{
           {"1e-500", "2e-500", "3e-500", "2e-500"},
           {"1e500", "2e500", "3e500", "2e500"},
           {"2.5", "2.50000000000000000000001", "2.50000000000000000000002", "3"}}) {
    require_default(path_with({middle, high, low}), "", -rational(rounded));
  }
}

BOOST_AUTO_TEST_CASE(it_keeps_one_digit_with_halves_toward_0) {
  for (const auto& [typical, kept] :
       std::initializer_list<std::pair<const char*, const char*>>{{"25", "20"},
                                                                  {"35", "30"},
                                                                  {"25.000000000000000001", "30"},
                                                                  {"95", "90"},
                                                                  {"96", "100"},
                                                                  {"100", "100"},
                                                                  {"0.0149", "0.01"},
                                                                  {"2/3", "0.7"},
                                                                  {"7.7e-300", "8e-300"},
                                                                  {"1.5e300", "1e300"}})
    require_default(path_with({typical, typical}), "", -rational(kept));
}

BOOST_AUTO_TEST_CASE(with_signs_alone_it_keeps_only_its_sign) {
  require_default(path_with({"300", "700"}), "--round-weights sign", -1);
  require_default(path_with({"0.9", "0.2"}), "--round-weights sign --threshold 0.3", -1);
  require_default(path_with({"0.9", "0.2"}), "--round-weights sign --threshold -1", 0);
}

BOOST_AUTO_TEST_CASE(constraints_and_loops_do_not_change_it) {
  const std::string rows = path_with({"2", "4", "9"});
  for (const char* more : {"0 0 -5\n", "0 0 90\n1 1 90\n2 2 90\n", "0 3 -inf\n", "2 3 -inf\n",
                           "0 3 inf\n1 3 inf\n", "0 1 inf\n1 2 -inf\n"})
    require_default(rows + more, "", -4);
  const InstanceFile graph =
      read_text(rows, {.together_pairs = {{"0", "3"}}, .apart_pairs = {{"0", "1"}, {"1", "3"}}});
  BOOST_TEST(weight_read(graph, 0, 2) == -4);
}

BOOST_AUTO_TEST_CASE(the_option_comes_before_every_row) {
  for (const char* text : {"MULTICUT\n0 1 5\n1 2 7\n", kSplinkRows, "a b 5\nb c -7\n"}) {
    for (const std::string options : {"", " --threshold 0.5", " --round-weights sign"}) {
      BOOST_TEST(weight_read(read_text(text, flags("--missing -0.123" + options)), 0, 2) ==
                 rational("-0.123"));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
