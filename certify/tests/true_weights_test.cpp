// What the library reports about graphs with huge or long weights, against those very weights.
#include <boost/test/unit_test.hpp>
#include <clustercert/clustercert.hpp>
#include <random>

#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

constexpr Vertex kTrueVertices = 6;

/// Every pair's true weight, and the graph that the library makes of them.
struct TrueGraph {
  std::vector<std::vector<mpq_class>> weights;
  Graph graph;

  /// The negative weight inside, and half the positive weight that leaves.
  mpq_class set_cost(const VertexSet& set) const {
    mpq_class cost;
    for (const Vertex u : set) {
      for (Vertex v = 0; v < kTrueVertices; ++v) {
        const bool is_inside = std::ranges::count(set, v) > 0;
        if (is_inside == (weights[u][v] < 0)) cost += abs(weights[u][v]) / 2;
      }
    }
    return cost;
  }

  mpq_class cost(const Clustering& clustering) const {
    mpq_class cost;
    for (Vertex u = 0; u < kTrueVertices; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        if ((clustering[u] == clustering[v]) == (weights[u][v] < 0)) cost += abs(weights[u][v]);
      }
    }
    return cost;
  }

  /// The least cost of the clusterings that begin so.
  mpq_class optimum(Clustering start = {0}) const {
    if (start.size() == kTrueVertices) return cost(start);
    const std::int32_t unused = std::ranges::max(start) + 1;
    start.push_back(unused);
    mpq_class best = optimum(start);
    for (start.back() = 0; start.back() < unused; ++start.back())
      best = std::min(best, optimum(start));
    return best;
  }
};

/// The heavy pairs all agree with one hidden clustering.
TrueGraph random_true_graph(std::mt19937_64& random, bool has_heavy, bool has_floats) {
  const bool is_neutral = random() % 2 == 0;
  std::vector weights(kTrueVertices, std::vector<mpq_class>(kTrueVertices));
  Clustering hidden(kTrueVertices);
  for (std::int32_t& cluster : hidden) cluster = static_cast<std::int32_t>(random() % 3);
  GraphBuilder builder;
  for (Vertex u = 0; u < kTrueVertices; ++u) {
    builder.add_vertex(std::to_string(u));
    for (Vertex v = 0; v < u; ++v) {
      mpq_class weight = is_neutral ? 0 : -1;
      if (v + 1 == u || random() % 2 == 0) {
        weight = mpq_class(static_cast<int>(random() % 41) - 15) / 10;
        if (has_floats) weight += mpz_class(random()) * exact_number("1e-21");
        if (has_heavy && (u == 1 || random() % 4 == 0)) {
          weight += exact_number("1e" + std::to_string(25 + random() % 15)) *
                    (hidden[u] == hidden[v] ? 1 : -1);
        }
        builder.add_edge(std::to_string(u), std::to_string(v), weight);
      }
      weights[u][v] = weights[v][u] = weight;
    }
  }
  return {weights, builder.build({.missing = is_neutral ? "neutral" : "negative"})};
}

mpq_class exact_member(const Summary& summary, const std::string& key) {
  return exact_number(json_member(summary.json(), key));
}

Graph must_linked() {
  GraphBuilder builder;
  builder.add_edge("a", "b", 1e30);
  builder.add_edge("b", "c", 0.25);
  builder.add_edge("a", "c", -1e30);
  builder.add_edge("c", "d", 0.75);
  return builder.build({.missing = "neutral"});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(true_weights)

BOOST_AUTO_TEST_CASE(every_figure_is_exactly_the_truth) {
  std::mt19937_64 random(5);
  const ScratchFolder folder;
  for (int round = 0; round < 90; ++round) {
    const bool has_floats = round % 3 != 0;
    const TrueGraph truth = random_true_graph(random, round % 3 != 1, has_floats);
    BOOST_TEST(truth.graph.rounding_error() == 0);
    Clustering start(kTrueVertices);
    for (std::int32_t& cluster : start) cluster = static_cast<std::int32_t>(random() % 3);
    const bool has_time = round % 5 != 0;
    const Solution solution =
        solve(truth.graph,
              {.effort = {.time_limit = has_time ? 300.0 : 0, .threads = 1}, .start = start});

    // The saved graph is the same instance.
    truth.graph.save(folder.path("graph.txt"));
    const Graph saved = Graph::read(
        folder.path("graph.txt"), {.missing = truth.graph.has_neutral_pairs() ? "neutral" : "-1"});
    const Summary checked =
        verify(saved, solution.certificate, {.start = start, .threads = 1}).summary;
    for (const char* key : {"cost", "lower_bound", "lp_lower", "lp_upper", "start_cost"})
      BOOST_TEST(exact_member(checked, key) == exact_member(solution.summary, key));
    BOOST_TEST(!contains(checked.json(), "rounding_error"));

    mpq_class value;
    for (const WeightedSet& set : *solution.primal)
      value += set.weight * truth.set_cost(set.members);
    BOOST_TEST(solution.lp_upper() == value);
    BOOST_TEST(solution.cost() == truth.cost(solution.clustering));
    BOOST_TEST(exact_member(checked, "start_cost") == truth.cost(start));
    BOOST_TEST(solution.lower_bound() <= truth.optimum());
    // Even without time, no heavy pair is broken.
    BOOST_TEST(solution.cost() < 100);
    if (has_time) BOOST_TEST(solution.lower_bound() == truth.optimum());
  }
}

BOOST_AUTO_TEST_CASE(a_primal_that_breaks_heavy_pairs_pays_their_true_weights) {
  const Graph graph = must_linked();
  const mpq_class third(1, 3);
  // Each third pays for one heavy pair, and the singletons also for 0.25 + 0.75.
  const Rounded rounded = round_primal(
      graph, {{2 * third, {0, 1, 2, 3}}, {third, {0}}, {third, {1}}, {third, {2}}, {third, {3}}});
  BOOST_TEST(rounded.lp_upper == exact_number("1e30") + third);
  const Summary checked = verify(graph, rounded.certificate, {.threads = 1}).summary;
  BOOST_TEST(exact_member(checked, "lp_upper") == rounded.lp_upper);
  BOOST_TEST(exact_member(checked, "cost") == rounded.cost);

  const Rounded joined = round_primal(graph, {{1, {0, 1, 2, 3}}});
  BOOST_TEST(joined.cost == exact_number("1e30"));
  BOOST_TEST(exact_member(verify(graph, joined.certificate).summary, "cost") == joined.cost);
}

BOOST_AUTO_TEST_CASE(the_cut_weight_counts_a_heavy_pair_in_full) {
  const Graph graph = must_linked();
  const Solution solution = solve(graph, {.effort = {.threads = 1}});
  BOOST_TEST(solution.clustering == (Clustering{0, 0, 1, 1}));
  for (const Summary& summary : {solution.summary, verify(graph, solution.certificate).summary}) {
    BOOST_TEST(exact_member(summary, "cut_weight") == mpq_class(1, 4) - exact_number("1e30"));
    BOOST_TEST(exact_member(summary, "cut_weight_lower") == exact_member(summary, "cut_weight"));
  }
}

BOOST_AUTO_TEST_CASE(questions_about_single_sets_refuse_huge_weights) {
  const Graph graph = must_linked();
  const std::vector<mpq_class> dual(4, 1);
  const Clustering start{0, 1, 2, 3};
  const Certificate any("clustercert-certificate 1\n");
  for (const std::function<void()>& ask : std::vector<std::function<void()>>{
           [&] { separate(graph, dual); }, [&] { min_ratio(graph, dual); },
           [&] { insert(graph, start); }, [&] { verify(graph, any, {.dual = dual, .epsilon = 0}); },
           [&] { verify(graph, any, {.start = start, .epsilon = 0}); }}) {
    BOOST_TEST(contains(input_error_of(ask), "make huge ones smaller"));
  }
}

BOOST_AUTO_TEST_CASE(seeds_part_a_huge_pair_at_its_full_cost) {
  const Graph graph = must_linked();
  const Solution parted = solve(graph.with_seeds({0, 1}), {.effort = {.threads = 1}});
  BOOST_TEST(parted.cost() == exact_number("1e30"));
  BOOST_TEST(parted.optimal());
  BOOST_TEST(solve(graph.with_seeds({2, 3}), {.effort = {.threads = 1}}).cost() == 1);
}

BOOST_AUTO_TEST_CASE(questions_about_single_sets_refuse_long_weights) {
  // Once rounded, the set of all costs 0, which is less than its dual. In truth it costs more.
  const ScratchFolder folder;
  const Graph graph =
      Graph::read(folder.write("fine.txt", "a b 1\nb c 0.333333333333333333333333\na c -1e-30\n"));
  const std::vector<mpq_class> dual{exact_number("1e-31"), 0, 0};
  const Certificate any("clustercert-certificate 1\n");
  BOOST_TEST(contains(input_error_of([&] { separate(graph, dual); }), "--round-weights"));
  BOOST_TEST(contains(input_error_of([&] { verify(graph, any, {.dual = dual, .epsilon = 0}); }),
                      "--round-weights"));
}

BOOST_AUTO_TEST_CASE(caps_that_no_clustering_obeys_are_paid_in_full) {
  // Each clustering breaks a pair of cap 2, and the least excess is 50.
  const ScratchFolder folder;
  const Graph graph = Graph::read(
      folder.write("caps",
                   "clustercert-instance 1\nvertices 3\nunit 1\nunlisted -1\nrounding-error 0\n"
                   "cplib-value no\ncut-weight no\nlabels 3\n1 \"a\"\n2 \"b\"\n3 \"c\"\nseeds 0\n"
                   "pairs 3\n1 2 2 100\n1 3 -2 50\n2 3 2 70\nend\n"));
  const Solution solution = solve(graph, {.effort = {.threads = 1}});
  BOOST_TEST(solution.cost() == 52);
  BOOST_TEST(solution.lower_bound() == 52);
  BOOST_TEST(exact_member(verify(graph, solution.certificate).summary, "cost") == solution.cost());
}

BOOST_AUTO_TEST_CASE(a_saved_graph_has_its_floats_its_constraints_and_its_unlisted_weight) {
  const ScratchFolder folder;
  GraphBuilder builder;
  builder.add_edge("a", "b", 0.12345678901234568);
  builder.add_edge("b", "c", 0.9);
  builder.add_edge("a", "c", 1e-300);
  builder.add_infinite_edge("c", "d", true);
  builder.add_vertex("e");
  const Graph graph = builder.build({.threshold = "0.25",
                                     .together_pairs = {{"a", "b"}},
                                     .apart_pairs = {{"b", "c"}, {"a", "e"}}});
  graph.save(folder.path("saved"));
  BOOST_TEST(file_content(folder.path("saved")).starts_with("# Read this with --missing -0.25.\n"));
  const Graph saved = Graph::read(folder.path("saved"), {.missing = "-0.25"});
  const Solution solution = solve(graph, {.effort = {.threads = 1}});
  // a and b are joined against their weight, and b and c are parted against theirs.
  const mpq_class cost = exact_number("0.9") - exact_number("0.12345678901234568");
  for (const Graph& same : {saved, Graph::from_instance_text(graph.instance_text())}) {
    BOOST_TEST(same.has_constraints());
    const Summary checked = verify(same, solution.certificate, {.threads = 1}).summary;
    BOOST_TEST(exact_member(checked, "cost") == cost);
    BOOST_TEST(exact_member(checked, "lower_bound") == cost);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
