#include "certify/rules/bernstein/rounding_proof.hpp"

#include <boost/test/unit_test.hpp>

#include "certify/cluster/rule.hpp"
#include "certify/rules/bernstein/inequalities.hpp"
#include "core/tests/programs.hpp"
#include "core/tests/rule_oracle.hpp"
#include "core/tests/spoiled_rules.hpp"
#include "verify/rounding/rounding_claim.hpp"

namespace clustercert::testing {
namespace {

mpq_class slack_at(const RoundingRule& rule, const Inequalities& inequalities,
                   const LocalPoint& point) {
  const auto [pieces, across, clearing] = locate(rule, point);
  const Multivariate cleared = pieces.size() == 1
                                   ? inequalities.pair(pieces[0])
                                   : inequalities.triangle({pieces[0], pieces[1], pieces[2]});
  return cleared.at({across[0], across[1], across[2], point.t}) / clearing;
}

RoundingRule with_ratio(const std::string& name, const char* alpha, bool halves_for_omega) {
  RoundingRule rule = stored_rule(name);
  rule.alpha = mpq_class(alpha);
  rule.alpha.canonicalize();
  if (halves_for_omega) rule.omega = rule.alpha / 2;
  return rule;
}

verifier::ProvedRule checked(const std::string& proof) {
  LineReader lines = lines_of(proof);
  verifier::CertificateReader reader(lines);
  return verifier::check_rounding(reader);
}

void require_proved(const RoundingRule& rule, std::size_t boxes) {
  const RoundingVerdict verdict = prove_rounding(rule, {});
  BOOST_TEST(verdict.boxes == boxes);
  const verifier::ProvedRule proved = checked(verdict.proof.value_or(verdict.obstacle));
  BOOST_TEST(proved.boxes.size() == boxes);
  BOOST_TEST((proved.rule == rule));
}

void require_refuted(const RoundingRule& rule) {
  const RoundingVerdict verdict = prove_rounding(rule, {});
  BOOST_TEST(!verdict.proof);
  if (!verdict.witness) throw std::runtime_error("the rule is not refuted");
  const LocalPoint point{verdict.witness->signs, verdict.witness->y,
                         verdict.witness->t.value_or(0)};
  const LocalValue value = local_value(rule, point);
  BOOST_TEST(is_feasible(point));
  BOOST_TEST(value.d < value.v);
  BOOST_TEST(verdict.witness->slack == value.d - value.v);
}

/// The plain rule with another chance for positive pairs outside the set, and room to pay for it.
RoundingRule with_outside_chance(const Polynomial& chance) {
  RoundingRule rule = parse_rule(plain_rule(), "rule");
  rule.alpha = 50;
  rule.rules[0].p0[0] = rule.rules[0].p0[1] = chance;
  check_rule(rule, "rule");
  return rule;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rounding_proof)

BOOST_AUTO_TEST_CASE(the_polynomials_have_the_known_values) {
  const RoundingRule paper = stored_rule("paper-1.3865");
  RoundingRule bare = paper;
  bare.squares.clear();
  for (const LocalValue& known : known_values()) {
    BOOST_TEST(slack_at(bare, Inequalities(bare), known.point) == known.d);
    BOOST_TEST(slack_at(paper, Inequalities(paper), known.point) == known.d - known.v);
    BOOST_TEST(local_value(paper, known.point).d == known.d);
    BOOST_TEST(local_value(paper, known.point).v == known.v);
  }
  const RoundingRule weaker = with_ratio("paper-1.3865", "1386/1000", true);
  const mpq_class y(3, 8);
  BOOST_TEST(slack_at(weaker, Inequalities(weaker), {"+++", {y, y, y}, y}) ==
             mpq_class("-4744575/8369733632"));
}

BOOST_AUTO_TEST_CASE(the_polynomials_of_a_mixture_follow_the_definitions) {
  const RoundingRule rule = stored_rule("mixture-1.345");
  const Inequalities inequalities(rule);
  for (const LocalPoint& point : sample_points(200)) {
    const LocalValue value = local_value(rule, point);
    BOOST_TEST_REQUIRE(slack_at(rule, inequalities, point) == value.d - value.v);
  }
}

BOOST_AUTO_TEST_CASE(the_stored_rules_are_proved_anew) {
  require_proved(stored_rule("paper-1.3865"), 35);
  require_proved(stored_rule("simple-1.3499"), 165);
  require_proved(stored_rule("mixture-1.345"), 220);
  require_proved(stored_rule("mixture-1.3394"), 3654);
  require_proved(stored_rule("seeded-1.378"), 4495);
}

BOOST_AUTO_TEST_CASE(false_rules_are_refuted_with_a_true_witness) {
  require_refuted(with_ratio("paper-1.3865", "1386/1000", false));
  require_refuted(with_ratio("paper-1.3865", "1386/1000", true));
  require_refuted(with_ratio("paper-1.3865", "-1", false));
  require_refuted(with_ratio("mixture-1.3394", "13393/10000", false));
  require_refuted(with_ratio("seeded-1.378", "1375/1000", false));
  RoundingRule bare = stored_rule("mixture-1.345");
  bare.squares.clear();
  require_refuted(bare);
}

BOOST_AUTO_TEST_CASE(the_papers_rule_ends_between_two_millionths) {
  require_proved(with_ratio("paper-1.3865", "1386404/1000000", true), 35);
  require_refuted(with_ratio("paper-1.3865", "1386403/1000000", true));
}

BOOST_AUTO_TEST_CASE(a_search_that_cannot_end_is_undecided) {
  // y(1 − 3y)²/4 touches 0 at a fraction, and y(1 − 2y²)² at an irrational point.
  require_proved(with_outside_chance({0, mpq_class(1, 4), mpq_class(-3, 2), mpq_class(9, 4)}), 10);
  const RoundingVerdict deep = prove_rounding(with_outside_chance({0, 1, 0, -4, 0, 4}), {});
  BOOST_TEST((!deep.proof && !deep.witness && contains(deep.obstacle, "too deep")));
  const RoundingVerdict late = prove_rounding(stored_rule("paper-1.3865"), Deadline(0));
  BOOST_TEST((!late.proof && !late.witness && contains(late.obstacle, "time")));
}

BOOST_AUTO_TEST_CASE(the_built_in_rules_are_those_that_the_audit_checks) {
  const std::string manifest = file_content(source_path("proofs/MANIFEST"));
  for (const bool for_seeds : {false, true}) {
    const std::string name = for_seeds ? "seeded-1.3659" : "mixture-1.3368";
    BOOST_TEST((default_rule(for_seeds) == stored_rule(name)));
    BOOST_TEST(respects_seeds(default_rule(for_seeds)) == for_seeds);
    BOOST_TEST(contains(manifest, "\n  rule " + name + ".json\n"));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
