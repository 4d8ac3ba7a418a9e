// Spoils real certificates at random. Whatever the verifier still accepts must be true.

#include <boost/test/unit_test.hpp>
#include <iterator>
#include <sstream>

#include "core/instance_file.hpp"
#include "core/number_text.hpp"
#include "core/tests/oracles.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

using Words = std::vector<std::string>;
using Lines = std::vector<Words>;

Lines split(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line);
    lines.emplace_back(std::istream_iterator<std::string>(words),
                       std::istream_iterator<std::string>());
  }
  return lines;
}

std::string joined(const Lines& lines) {
  std::string text;
  for (const Words& words : lines) {
    for (const std::string& word : words) text.append(word).push_back(' ');
    text.push_back('\n');
  }
  return text;
}

void mutate(Lines& lines, std::mt19937_64& random) {
  const auto any_line = [&] { return lines.begin() + 3 + random() % (lines.size() - 3); };
  const auto line = any_line();
  const auto word = line->begin() + random() % line->size();
  const auto kind = random() % 7;
  if (kind == 0) {
    lines.erase(line);
  } else if (kind == 1) {
    lines.insert(line, Words(*any_line()));
  } else if (kind == 2) {
    std::iter_swap(line, any_line());
  } else if (kind == 3 && line->size() > 1) {
    line->erase(word);
  } else if (const auto number = parse_fraction(*word)) {
    const long step = (1L << random() % 21) * (random() % 4 == 0 ? -1 : 1);
    *word = mpq_class(kind == 4 ? mpq_class(-*number) : mpq_class(*number + step)).get_str();
  }
}

/// What the lines state, evaluated from the definitions.
void confirm(const Instance& instance, const Lines& lines, const Bounds& bounds) {
  Clustering clustering(instance.vertex_count(), -1);
  std::vector<mpq_class> prices;
  mpq_class denominator;
  mpq_class value;
  for (const Words& words : lines) {
    const auto members_from = [&](std::size_t first) {
      VertexSet members;
      for (std::size_t i = first; i < words.size(); ++i) members.push_back(std::stoi(words[i]) - 1);
      return members;
    };
    if (words[0] == "cluster") {
      for (const Vertex v : members_from(1)) clustering[v] = std::stoi(words[1]) - 1;
    }
    if (words[0] == "set") value += mpq_class(words[1]) * set_cost(instance, members_from(2));
    if (words[0] == "dual") denominator = mpq_class(words[1]);
    if (words[0] == "q") {
      prices.emplace_back(set_cost(instance, {std::stoi(words[1]) - 1}) -
                          mpq_class(words[2]) / denominator);
    }
  }
  BOOST_TEST_REQUIRE(bounds.cost == disagreements(instance, clustering));
  BOOST_TEST_REQUIRE(bounds.lp_upper == value);
  BOOST_TEST_REQUIRE(std::ranges::max(all_excesses(instance, prices)) <= 0);
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_accepted_mutant_is_true) {
  std::mt19937_64 random(4);
  int accepted = 0;
  int rejected = 0;
  for (int round = 0; round < 40; ++round) {
    const Instance instance = random_graph(6 + round % 4, 0.4 + 0.1 * (round % 5), random);
    const Outcome solved =
        run_program({binary_path("clustercert"), "solve", "-", "-o", "-", "--threads", "1",
                     round % 2 == 0 ? "--exact-lp" : "--quiet"},
                    pace_text(instance));
    BOOST_TEST_REQUIRE(verified_bounds(instance, solved.output).has_value());
    const Weight optimum = exhaustive_optimum(instance);
    const mpq_class lp_value = exhaustive_lp(instance);
    for (int mutant = 0; mutant < 300; ++mutant) {
      Lines lines = split(solved.output);
      for (auto count = 1 + random() % 2; count > 0; --count) mutate(lines, random);
      const std::optional<Bounds> bounds = verified_bounds(instance, joined(lines));
      ++(bounds ? accepted : rejected);
      if (!bounds) continue;
      confirm(instance, lines, *bounds);
      BOOST_TEST_REQUIRE((bounds->lower_bound <= optimum && optimum <= bounds->cost));
      BOOST_TEST_REQUIRE((bounds->lp_lower <= lp_value && lp_value <= bounds->lp_upper));
    }
  }
  BOOST_TEST(accepted > 1000);
  BOOST_TEST(rejected > 1000);
}

BOOST_AUTO_TEST_CASE(a_proof_with_squares_supports_no_larger_dual) {
  // The sample is optimal, so one more unit at any vertex would put the dual above the cost.
  const std::string sample = source_path("verify/tests/samples/format-1");
  const Instance instance = read_instance(sample + ".gr").instance;
  const Lines lines = split(file_content(sample + ".cert"));
  BOOST_TEST_REQUIRE(verified_bounds(instance, joined(lines)).has_value());
  const auto dual = std::ranges::find(lines, "dual", [](const Words& words) { return words[0]; });
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    Lines raised = lines;
    std::string& numerator = raised[dual - lines.begin() + 1 + v][2];
    numerator = mpz_class(mpz_class(numerator) + mpz_class(dual->at(1))).get_str();
    BOOST_TEST(!verified_bounds(instance, joined(raised)));
  }
}

}  // namespace clustercert::testing
