#include "certify/rules/search/rule_search.hpp"

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <sstream>

#include "certify/base/exact.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/rules/search/exact_rule.hpp"
#include "certify/rules/search/quasi_newton.hpp"
#include "core/io/number_text.hpp"
#include "core/tests/programs.hpp"
#include "core/tests/rule_oracle.hpp"

namespace clustercert::testing {
namespace {

/// It takes just the sampled set, and claims far too much.
constexpr const char* kPoorRule = R"({"alpha": "1", "omega": "0",
  "pieces": [["+", "0", "1"], ["-", "0", "1"]],
  "rules": [{"weight": "1", "p0": [[], []], "p1": [["1"], ["1"]]}], "squares": []})";

LocalPoint local_point(const search::Point& point) {
  LocalPoint local{"", {}, fraction(point.triple(), search::kUnit)};
  for (int i = 0; i < (point.shape == search::Shape::kPair ? 1 : 3); ++i) {
    local.signs += point.places[i].is_negative ? '-' : '+';
    local.y.push_back(fraction(point.places[i].y, search::kUnit));
  }
  return local;
}

struct RuleFiles : ScratchFolder {
  Outcome search(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {binary_path("clustercert"), "search-rounding", "--json", "-o",
                                 path("rule.json"), "--proof", path("rule.proof")});
    return run_program(flags);
  }

  std::string verified(const std::string& key) const {
    const Outcome outcome = run_program({binary_path("clustercert-verify"), path("rule.proof"),
                                         "--rule", path("rule.json"), "--json"});
    BOOST_TEST_REQUIRE(outcome.exit_code == 0, outcome.errors);
    return json_member(outcome.output, key);
  }

  mpq_class verified_alpha() const { return mpq_class(verified("alpha")); }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(rule_search, RuleFiles)

BOOST_AUTO_TEST_CASE(slacks_and_gradients_follow_the_definitions) {
  const search::Draft draft =
      search::rounded(search::draft_of(stored_rule("mixture-1.345"), false), 6);
  const RoundingRule rule = search::exact_rule(draft, 6, mpq_class(269, 200));
  const auto points = search::scan(draft, 0.02, {}).points;
  BOOST_TEST(points.size() > 50);
  search::Moments coefficients(draft.knot_count());
  for (const auto& [point, slack] : points) {
    const search::Inequality inequality(draft, point);
    const LocalValue value = local_value(rule, local_point(point));
    const double share = (1 - draft.omega) * (point.shape == search::Shape::kPair ? 0.5 : 1);
    BOOST_TEST(std::abs(share * mpq_class(value.d - value.v).get_d() - slack / inequality.scale()) <
               1e-12);
    inequality.add_to(coefficients, 1 / inequality.scale(), draft.alpha, draft.omega);
  }

  search::Draft gradient = draft;
  search::Payoff(coefficients).differentiate(draft, gradient);
  const std::vector<double> slopes = search::numbers_of(gradient);
  for (std::size_t i = 2; i < slopes.size(); ++i) {
    double difference = 0;
    for (const double sign : {-1, 1}) {
      std::vector<double> numbers = search::numbers_of(draft);
      numbers[i] += sign * 1e-5;
      search::Draft moved = draft;
      search::set_numbers(moved, numbers);
      const search::Moments changed = search::moments_of(moved);
      for (const auto& [point, slack] : points) {
        const search::Inequality inequality(draft, point);
        difference +=
            sign * inequality.terms(changed).slack(draft.alpha, draft.omega) / inequality.scale();
      }
    }
    BOOST_TEST(std::abs(difference / 2e-5 - slopes[i]) < 1e-5);
  }
}

BOOST_AUTO_TEST_CASE(the_minimiser_ends_at_a_known_bound) {
  // Rosenbrock's valley, cut off at x = 1/2.
  const auto valley = [](const std::vector<double>& at, std::vector<double>& gradient) {
    const double height = at[1] - at[0] * at[0];
    gradient = {2 * (at[0] - 1) - 400 * at[0] * height, 200 * height};
    return std::pow(at[0] - 1, 2) + 100 * height * height;
  };
  std::vector<double> at{-1.2, 1};
  search::minimize(valley, {{-2, 0.5}, {-2, 2}}, {1, 1}, 2000, {}, at);
  BOOST_TEST(at[0] == 0.5);
  BOOST_TEST(std::abs(at[1] - 0.25) < 1e-6);
}

BOOST_AUTO_TEST_CASE(a_poor_rule_is_improved_alike_on_any_threads) {
  const std::string start = write("poor.json", kPoorRule);
  std::vector<std::string> rules;
  for (const char* threads : {"1", "3"}) {
    BOOST_TEST(search({"--start", start, "--target", "1.36", "--threads", threads}).exit_code == 0);
    BOOST_TEST(verified_alpha() <= mpq_class(136, 100));
    rules.push_back(file_content(path("rule.json")));
  }
  BOOST_TEST(rules[0] == rules[1]);
}

BOOST_AUTO_TEST_CASE(a_rule_for_seeds_respects_them) {
  BOOST_TEST(search({"--respect-seeds", "--max-pieces", "14", "--target", "1.45"}).exit_code == 0);
  BOOST_TEST(verified("respects_seeds") == "true");
  BOOST_TEST(verified_alpha() <= mpq_class(145, 100));
}

BOOST_AUTO_TEST_CASE(the_caps_hold_even_for_a_larger_start) {
  search({"--start", source_path("proofs/mixture-1.345.json"), "--max-rules", "2", "--max-squares",
          "1", "--max-pieces", "7", "--digits", "2", "--omega", "2/3", "--target", "1.42"});
  BOOST_TEST(verified_alpha() <= mpq_class(142, 100));
  const RoundingRule rule = load_rule(path("rule.json"));
  BOOST_TEST((rule.rules.size() <= 2 && rule.squares.size() <= 1 && rule.pieces.size() <= 7));
  BOOST_TEST(rule.omega == mpq_class(2, 3));
  BOOST_TEST(100 % rule.rules[0].weight.get_den() == 0);
}

BOOST_AUTO_TEST_CASE(a_given_omega_is_not_cut_to_the_digits) {
  search({"--omega", "1/3", "--digits", "1", "--max-pieces", "6", "--target", "1.9"});
  BOOST_TEST(verified_alpha() <= mpq_class(19, 10));
  BOOST_TEST(load_rule(path("rule.json")).omega == mpq_class(1, 3));
}

BOOST_AUTO_TEST_CASE(a_signal_keeps_the_best_rule) {
  const Outcome outcome =
      run_program({"bash", "-c", R"("$0" search-rounding -o "$1" --proof "$2" &
         until [ -e "$1" ] && ! grep -q 2773/2000 "$1"; do sleep 0.05; done; kill -TERM $!; wait $!)",
                   binary_path("clustercert"), path("rule.json"), path("rule.proof")});
  BOOST_TEST(outcome.exit_code == 0);
  BOOST_TEST(contains(outcome.output, "stopped"));
  BOOST_TEST(verified_alpha() < mpq_class(2773, 2000));
}

BOOST_AUTO_TEST_CASE(nothing_unproved_is_written) {
  const Outcome outcome = search({"--start", write("poor.json", kPoorRule), "--time-limit", "0"});
  BOOST_TEST(outcome.exit_code == 2);
  BOOST_TEST(contains(outcome.errors, "no rule was proved"));
  BOOST_TEST(!std::filesystem::exists(path("rule.json")));
}

BOOST_AUTO_TEST_CASE(the_stored_barrier_defeats_the_stored_rules) {
  // At its ω and just under its ratio, each rule has a negative sum of D, and no square a negative
  // sum.
  std::istringstream text(file_content(source_path("proofs/barrier.txt")));
  std::string word;
  std::string alpha;
  std::string omega;
  text >> word >> word >> alpha >> word >> omega;
  RoundingRule rule = stored_rule("mixture-1.345");
  rule.alpha = parse_number(alpha).value_or(9);
  rule.omega = parse_number(omega).value_or(0);
  double d = 0;
  double v = 0;
  double weight = 0;
  for (LocalPoint point; text >> weight >> point.signs;) {
    point.y.resize(point.signs.size());
    for (mpq_class& y : point.y) text >> y;
    if (point.y.size() == 3) text >> point.t;
    BOOST_TEST_REQUIRE(is_feasible(point));
    const LocalValue value = local_value(rule, point);
    d += weight * value.d.get_d();
    v += weight * value.v.get_d();
  }
  BOOST_TEST(rule.alpha > mpq_class(4, 3));
  BOOST_TEST((d < 0 && v >= 0));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
