// Each rule against exhaustive search: it never rules out a minimal violated set. The counts show
// that each rule does fire.

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>
#include <numeric>

#include "core/tests/oracles.hpp"
#include "core/tests/programs.hpp"
#include "verify/kernel/pivots.hpp"
#include "verify/kernel/rules.hpp"

namespace clustercert::testing {
namespace {

using namespace verifier;

constexpr Vertex kSize = 7;

/// An instance with random prices, and its minimal violated sets that hold vertex 0.
struct Trial {
  Instance instance;
  DualVector dual{6, {}};
  std::vector<std::uint32_t> minimal;

  explicit Trial(std::mt19937_64& random) : instance(any_kind_of_instance(kSize, random)) {
    std::vector<mpq_class> prices;
    for (Vertex v = 0; v < kSize; ++v) {
      const mpq_class half_degree = set_cost(instance, {v});
      const auto numerator = random() % (mpz_class(6 * half_degree).get_ui() + 1);
      dual.numerators.emplace_back(numerator);
      prices.emplace_back(half_degree - mpq_class(numerator) / 6);
    }
    const std::vector<mpq_class> excesses = all_excesses(instance, prices);
    for (std::uint32_t mask = 1; mask < excesses.size(); mask += 2) {
      bool is_minimal = excesses[mask] > 0;
      for (auto part = (mask - 1) & mask; is_minimal && part != 0; part = (part - 1) & mask) {
        is_minimal = excesses[part] <= 0;
      }
      if (is_minimal) minimal.push_back(mask);
    }
  }

  bool has_set(std::uint32_t taken, std::uint32_t allowed) const {
    return std::ranges::any_of(
        minimal, [&](auto set) { return (set & taken) == taken && (set & ~allowed) == 0; });
  }
};

std::uint32_t mask_of(const std::vector<Row>& rows) {
  std::uint32_t mask = 0;
  for (const Row row : rows) mask |= 1U << row;
  return mask;
}

LineReader after_header(const std::string& text) {
  return lines_of("clustercert-certificate 1\nclaim bounds\n" + text);
}

bool random_terms_close(const Node& node, std::mt19937_64& random) {
  const auto small = [&] { return " " + std::to_string(static_cast<int>(random() % 3) - 1); };
  std::string text = "terms " + std::to_string(1 + random() % 12) + "\nsquare" + small();
  for (std::size_t i = 0; i < node.free().size(); ++i) text += small();
  text += "\nproduct " + std::to_string(1 + random() % 3) + small();
  for (const Row row : node.free()) {
    if (random() % 2 == 0) text += " " + std::to_string(row + 1) + small();
  }
  LineReader lines = after_header(text + "\nsum\n");
  CertificateReader reader(lines);
  reader.expect("terms");
  return terms_close(reader, node);
}

bool accepts_next(Pivots& pivots, const VertexSet& universe) {
  std::string text = "pivot";
  for (const Vertex v : universe) text += " " + std::to_string(v + 1);
  LineReader lines = after_header(text + "\n");
  CertificateReader reader(lines);
  try {
    pivots.read_next(reader);
    return true;
  } catch (const Rejection&) {
    return false;
  }
}

bool would_accept(Pivots pivots, const VertexSet& universe) {
  return accepts_next(pivots, universe);
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_step_rules_out_a_minimal_violated_set) {
  std::mt19937_64 random(2);
  std::map<std::string, int> fired;
  for (int round = 0; round < 6000; ++round) {
    const Trial trial(random);
    const Prices prices(trial.dual, trial.instance);
    std::vector<Row> rows(kSize, kNoRow);
    const Universe universe(trial.instance, prices, members_of((1U << kSize) - 1), rows);
    Node node(universe);
    for (Row row = 1; row < kSize; ++row) {
      const auto choice = random() % 6;
      if (choice == 0) node.take(row);
      if (choice == 1) node.drop(row);
    }
    const std::uint32_t taken = mask_of(node.taken());
    const auto check = [&](const std::string& rule, bool fires, Row with) {
      if (!fires) return;
      ++fired[rule];
      BOOST_TEST_REQUIRE(!trial.has_set(taken | 1U << with, taken | mask_of(node.free())),
                         rule << " in round " << round);
    };
    const SizeCases cases = open_size_cases(node);
    check("leaf sizes", !cases.any, 0);
    check("leaf split", split_closes(node), 0);
    check("leaf terms", random_terms_close(node, random), 0);
    for (const Row u : node.taken()) check("leaf loser", cannot_gain(node, u), u);
    for (const Row v : node.free()) {
      check("drop alone", cannot_gain(node, v), v);
      check("drop sizes", !cases.admits[v], v);
      for (const Row u : node.taken()) check("drop beside", cannot_both_gain(node, u, v), v);
    }
  }
  BOOST_TEST(fired.size() == 7);
  for (const auto& [rule, count] : fired) BOOST_TEST(count > 100, rule);
}

BOOST_AUTO_TEST_CASE(an_accepted_universe_holds_every_minimal_violated_set) {
  std::mt19937_64 random(3);
  int accepted = 0;
  for (int round = 0; round < 6000; ++round) {
    const Trial trial(random);
    const Prices prices(trial.dual, trial.instance);
    std::uint32_t listed = (1U << kSize) - 1;
    for (int i = 0; i <= round % 3; ++i) listed &= ~(2U << random() % (kSize - 1));
    if (!would_accept({trial.instance, prices}, members_of(listed))) continue;
    ++accepted;
    for (const std::uint32_t set : trial.minimal) BOOST_TEST_REQUIRE((set & ~listed) == 0, round);
  }
  BOOST_TEST(accepted > 500);
}

BOOST_AUTO_TEST_CASE(among_hubs_a_universe_needs_exactly_the_survivors) {
  std::mt19937_64 random(4);
  std::size_t strangers = 0;
  for (int round = 0; round < 12; ++round) {
    // Only the larger graphs have rows so long that their survivors are remembered.
    const Vertex count = round % 2 == 0 ? 200 : 1000;
    const Weight heaviest = 1 + round % 3;
    const Instance instance = random_with_hubs(count, heaviest, random);
    DualVector dual{2, {}};
    for (Vertex v = 0; v < count; ++v) {
      const mpz_class degree(2 * set_cost(instance, {v}));
      dual.numerators.emplace_back(degree - random() % (5 * heaviest));
    }
    const Prices prices(dual, instance);
    std::vector<Weight> needs(count);
    for (Vertex v = 0; v < count; ++v) needs[v] = prices.need(v);
    Pivots pivots(instance, prices);
    for (Vertex pivot = 0; pivot < count; ++pivot) {
      const VertexSet universe = surviving_universe(instance, pivot, needs);
      for (int trial = 0; trial < 3 && universe.size() > 1; ++trial) {
        VertexSet fewer = universe;
        const auto left_out = fewer.begin() + 1 + random() % (fewer.size() - 1);
        strangers += instance.weight(pivot, *left_out) <= 0 ? 1 : 0;
        fewer.erase(left_out);
        BOOST_TEST_REQUIRE(!would_accept(pivots, fewer));
      }
      BOOST_TEST_REQUIRE(accepts_next(pivots, universe));
    }
  }
  BOOST_TEST(strangers > 5000);
}

}  // namespace clustercert::testing
