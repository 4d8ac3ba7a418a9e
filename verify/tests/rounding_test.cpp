#include <boost/test/unit_test.hpp>
#include <random>

#include "core/tests/formal_checker.hpp"
#include "core/tests/rule_oracle.hpp"
#include "core/tests/spoiled_rules.hpp"
#include "verify/rounding/barycentric.hpp"
#include "verify/rounding/rule_conditions.hpp"
#include "verify/rounding/slack.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

using verifier::Trivariate;

mpq_class value_at(const Trivariate& polynomial, const std::vector<mpq_class>& point) {
  mpq_class sum;
  polynomial.for_each_term([&](const Trivariate::Exponents& exponents, mpq_class term) {
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k < exponents[i]; ++k) term *= point[i];
    }
    sum += term;
  });
  return sum / polynomial.denominator();
}

mpq_class slack_at(const RoundingRule& rule, const LocalPoint& point) {
  const auto [pieces, across, clearing] = locate(rule, point);
  verifier::Slack slack(rule);
  if (pieces.size() == 1) return value_at(slack.of_pair(pieces[0]), across) / clearing;
  const verifier::AffineInT cleared = slack.of_triangle({pieces[0], pieces[1], pieces[2]});
  return value_at(cleared.constant + cleared.slope * point.t, across) / clearing;
}

Outcome run_on_proof(const std::string& proof, const std::vector<std::string>& options = {}) {
  std::vector<std::string> command{binary_path("clustercert-verify"), "-", "--json"};
  command.insert(command.end(), options.begin(), options.end());
  Outcome outcome = run_program(command, proof);
  if (options.empty() || options[0] != "--rule")
    require_formal_agrees(outcome, {"-"}, {"alpha", "respects_seeds"}, proof);
  return outcome;
}

void require_rejected(const std::string& proof, const std::string& cause) {
  const std::string reason = rejection_of(run_on_proof(proof));
  BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause);
}

std::string paper_proof() {
  return file_content(source_path("verify/tests/samples/format-1.proof"));
}

/// From the start of the first line that begins with `from`, up to the next `until`.
std::string span_of(const std::string& text, const std::string& from, const std::string& until) {
  const std::size_t start = text.find("\n" + from);
  return text.substr(start, text.find(until, start + 1) - start);
}

/// The paper's proof for α = 1.386403 and ω = α/2, which is false at some triangles.
std::string false_proof() {
  return replaced(replaced(paper_proof(), "2773/2000", "1386403/1000000"), "2773/4000",
                  "1386403/2000000");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rounding)

BOOST_AUTO_TEST_CASE(the_polynomials_have_the_known_values) {
  const RoundingRule paper = stored_rule("paper-1.3865");
  RoundingRule bare = paper;
  bare.squares.clear();
  for (const LocalValue& known : known_values()) {
    BOOST_TEST(slack_at(bare, known.point) == known.d);
    BOOST_TEST(slack_at(paper, known.point) == known.d - known.v);
  }
  const RoundingRule mixture = stored_rule("mixture-1.345");
  for (const LocalPoint& point : sample_points(200)) {
    const LocalValue value = local_value(mixture, point);
    BOOST_TEST_REQUIRE(slack_at(mixture, point) == value.d - value.v);
  }
}

BOOST_AUTO_TEST_CASE(a_form_follows_its_simplex) {
  // A cube of an affine function has no negative coefficient exactly if the function is
  // nonnegative at the four vertices. That tells where the vertices are.
  std::mt19937_64 random(17);
  int negative = 0;
  for (int round = 0; round < 1000; ++round) {
    Trivariate affine = static_cast<int>(random() % 9) - 2;
    for (int i = 0; i < 3; ++i)
      affine = affine + (static_cast<int>(random() % 15) - 7) * Trivariate::variable(i);
    std::vector<int> axes{0, 1, 2};
    std::ranges::shuffle(axes, random);
    std::vector<mpq_class> point(3);
    std::vector<mpq_class> values{value_at(affine, point)};
    for (const int axis : axes) {
      point[axis] = 1;
      values.push_back(value_at(affine, point));
    }
    verifier::BarycentricForm form(affine * affine * affine, axes);
    for (int move = 0; move < round % 7; ++move) {
      const int moved = static_cast<int>(random() % 4);
      const int fixed = static_cast<int>((moved + 1 + random() % 3) % 4);
      const mpq_class share(1 + random() % 6, 7);
      form.move_vertex(moved, fixed, share);
      values[moved] = share * values[moved] + (1 - share) * values[fixed];
    }
    BOOST_TEST_REQUIRE(form.has_negative_coefficient() == (std::ranges::min(values) < 0));
    negative += form.has_negative_coefficient() ? 1 : 0;
  }
  BOOST_TEST((negative > 200 && negative < 800));
}

BOOST_AUTO_TEST_CASE(the_frozen_sample_of_format_1_is_verified) {
  const Outcome outcome =
      run_on_proof(paper_proof(), {"--rule", source_path("verify/tests/samples/format-1.json")});
  BOOST_TEST(outcome.exit_code == 0);
  BOOST_TEST(json_member(outcome.output, "alpha") == "2773/2000");
  BOOST_TEST(json_member(outcome.output, "boxes") == "35");
  BOOST_TEST(json_member(outcome.output, "pairs") == "5");
  BOOST_TEST(json_member(outcome.output, "respects_seeds") == "false");
  const std::string text =
      run_program({binary_path("clustercert-verify"), "-", "--table"}, paper_proof()).output;
  BOOST_TEST(contains(text, "at most 2773/2000 = 1.3865 times"));
  BOOST_TEST(std::ranges::count(text, '[') == 3 * 35);
}

BOOST_AUTO_TEST_CASE(the_rule_is_the_users) {
  const ScratchFolder folder;
  const std::string rule = file_content(source_path("proofs/paper-1.3865.json"));
  for (const auto& [part, other] :
       {std::pair{"2773/2000", "4/3"}, {"1012/25", "40"}, {"cov", "out"}, {"13/6", "2"}}) {
    const Outcome outcome =
        run_on_proof(paper_proof(), {"--rule", folder.write("rule", replaced(rule, part, other))});
    BOOST_TEST(contains(rejection_of(outcome), "another rule"));
  }
  BOOST_TEST(run_on_proof(paper_proof(), {"--rule", ""}).exit_code == 2);
  const std::string karate = source_path("instances/karate.gr");
  BOOST_TEST(
      run_program({binary_path("clustercert-verify"), karate, "-"}, paper_proof()).exit_code == 1);
  BOOST_TEST(run_on_proof(file_content(source_path("proofs/karate.cert"))).exit_code == 2);
}

BOOST_AUTO_TEST_CASE(each_condition_on_the_rule_is_checked) {
  const Outcome proved =
      run_program({binary_path("clustercert"), "prove-rounding", "-", "-o", "-"}, plain_rule());
  BOOST_TEST_REQUIRE(run_on_proof(proved.output).exit_code == 0);
  for (const SpoiledRule& spoiled : spoiled_rules()) {
    require_rejected(
        replaced(proved.output, span_of(proved.output, "rule ", "\n"), "\nrule " + spoiled.text),
        spoiled.key);
  }
}

BOOST_AUTO_TEST_CASE(a_false_ratio_fails_on_its_coefficients) {
  require_rejected(false_proof(), "for a triangle: a Bernstein coefficient is negative");
  require_rejected(replaced(paper_proof(), "2773/2000", "693/500"),
                   "for a pair: a Bernstein coefficient is negative");
}

BOOST_AUTO_TEST_CASE(nothing_may_be_left_out) {
  const std::string proof = false_proof();
  const auto without = [&](const std::string& from, const std::string& until) {
    return replaced(proof, span_of(proof, from, until), "");
  };
  require_rejected(without("piece 1", "\nend"), "expected 'piece'");
  require_rejected(without("piece 1", "\npiece"), "the next piece must be 1");
  require_rejected(without("piece 5", "\nbox"), "expected 'piece'");
  require_rejected(without("pair", "\n"), "expected 'pair'");
  require_rejected(without("chances", "\n"), "expected 'chances'");
  require_rejected(without("box 1 1 1", "\nend"), "expected 'box'");
  require_rejected(without("box 1 1 1", "\nbox"), "the next box must be 1");
  require_rejected(without("face 1", "\nface 5"), "the next face must be 1");

  const std::string valid = paper_proof();
  require_rejected(replaced(valid, span_of(valid, "box 3 3 3", "\nbox"), ""),
                   "the next box must be 3");
  require_rejected(replaced(valid, span_of(valid, "box 5 5 5", "\nend"), ""), "expected 'box'");
  require_rejected(replaced(valid, span_of(valid, "face 5", "\nbox"), ""), "expected 'face'");
  const std::string face = span_of(proof, "face 1", "\n");
  require_rejected(replaced(proof, face, "\nface 1 empty"), "meets the box");
  require_rejected(replaced(proof, face, "\nface 1 out out out out out out"), "meets the domain");
  require_rejected(replaced(proof, face, face.substr(0, face.rfind(' '))), "ends too early");
  require_rejected(replaced(proof, span_of(proof, "pair", "\n"), "\npair out"), "meets the domain");
  require_rejected(replaced(proof, "chances ok ok ok ok", "chances ok ok ok split 0 1 1/2 ok"),
                   "ends too early");
  require_rejected(replaced(proof, "chances ok", "chances ok ok"), "unexpected text");
}

BOOST_AUTO_TEST_CASE(threads_check_every_box_and_name_the_first_fault) {
  const std::string valid = file_content(source_path("proofs/simple-1.3499.proof"));
  const auto spoiled = [](std::string proof, const std::string& box, const std::string& line) {
    return proof.insert(proof.find('\n', proof.find("\nbox " + box) + 1), "\n" + line);
  };
  BOOST_TEST(run_on_proof(valid, {"--threads", "3"}).exit_code == 0);
  for (const std::string& proof :
       {spoiled(valid, "1 1 1", "face 1 empty"), spoiled(valid, "4 5 6", "face 1 ok"),
        spoiled(valid, "9 9 9", "face 2 empty"),
        spoiled(spoiled(valid, "2 3 4", "face 1 ok"), "4 4 4", "end"),
        replaced(valid, "\nbox 5 5 5", "\nface 7 empty\nbox 5 5 5"),
        replaced(valid, "13499/10000", "13497/10000")}) {
    BOOST_TEST(rejection_of(run_on_proof(proof, {"--threads", "3"})) ==
               rejection_of(run_on_proof(proof, {"--threads", "1"})));
  }
}

BOOST_AUTO_TEST_CASE(a_split_must_cut_an_edge) {
  const auto with_split = [](const std::string& split) {
    return replaced(false_proof(), "chances ok", "chances split " + split + " ok ok");
  };
  for (const char* split : {"0 1 0", "0 1 1", "0 1 3/2", "0 1 -1/2", "1 1 1/2"}) {
    require_rejected(with_split(split), "at an inner point");
  }
  require_rejected(with_split("0 2 1/2"), "a vertex of a simplex");
  require_rejected(with_split("0 1 1/0"), "not a fraction");
}

BOOST_AUTO_TEST_CASE(a_cut_or_extended_proof_is_rejected) {
  const std::string proof = paper_proof();
  for (std::size_t length = 0; length < proof.size(); length += length + 430 < proof.size()  ? 401
                                                                : length + 30 < proof.size() ? 23
                                                                                             : 1) {
    require_rejected(proof.substr(0, length), "standard input");
  }
  require_rejected(proof + "box 6 6 6\n", "after the last line");
}

BOOST_AUTO_TEST_CASE(depth_and_degree_are_limited) {
  std::string deep = "chances";
  for (int level = 0; level < 1'000'000; ++level) deep += " split 0 1 1/2";
  std::string high = R"("f":[[)";
  for (int degree = 0; degree < 10'000; ++degree) high += R"("1",)";
  for (const std::string& proof :
       {replaced(paper_proof(), "chances", deep), replaced(paper_proof(), R"("f":[[)", high)}) {
    BOOST_TEST(run_on_proof(proof).exit_code == 2);
  }
  require_rejected(replaced(paper_proof(), "rule ", "rule " + std::string(1'000'000, '[')),
                   "nested");
}

BOOST_AUTO_TEST_CASE(only_thresholds_that_exclude_a_second_seed_respect_seeds) {
  BOOST_TEST(verifier::respects_seeds(stored_rule("seeded-1.378")));
  const auto respects = [](int outside_from, int inside_from) {
    RoundingRule rule;
    rule.rules.emplace_back();
    for (int tenth = 0; tenth < 10; ++tenth) {
      rule.pieces.push_back({false, mpq_class(tenth) / 10, mpq_class(tenth + 1) / 10});
      rule.rules[0].p0.emplace_back(2, tenth >= outside_from ? 1 : 0);
      rule.rules[0].p1.emplace_back(2, tenth >= inside_from ? 1 : 0);
    }
    return verifier::respects_seeds(rule);
  };
  BOOST_TEST((respects(5, 5) && respects(7, 3) && respects(10, 0)));
  BOOST_TEST((!respects(4, 9) && !respects(7, 2) && !respects(9, 0)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
