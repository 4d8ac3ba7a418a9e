// Constraints, the weight of unlisted pairs, and modularity, against a search of all clusterings.
#include <boost/test/unit_test.hpp>
#include <clustercert/clustercert.hpp>
#include <functional>
#include <random>

#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

using Table = std::vector<std::vector<mpq_class>>;
using Score = std::function<mpq_class(const Clustering&)>;

/// Pairs that agree with one hidden clustering, so that they do not contradict each other.
struct KnownPairs {
  /// 1 for together, −1 for apart, and else 0.
  std::vector<std::vector<int>> signs;
  LabelPairs together;
  LabelPairs apart;

  KnownPairs(Vertex size, int count, std::mt19937_64& random)
      : signs(size, std::vector<int>(size)) {
    Clustering hidden(size);
    for (std::int32_t& cluster : hidden) cluster = static_cast<std::int32_t>(random() % 3);
    while (count-- > 0) {
      const auto u = static_cast<Vertex>(random() % size);
      const auto v = static_cast<Vertex>(random() % size);
      if (u == v) continue;
      signs[u][v] = signs[v][u] = hidden[u] == hidden[v] ? 1 : -1;
      (signs[u][v] > 0 ? together : apart).emplace_back(std::to_string(u), std::to_string(v));
    }
  }

  bool allow(const Clustering& clustering) const {
    for (std::size_t u = 0; u < signs.size(); ++u) {
      for (std::size_t v = 0; v < u; ++v) {
        if (signs[u][v] == (clustering[u] == clustering[v] ? -1 : 1)) return false;
      }
    }
    return true;
  }

  /// Of the clusterings that they allow, and that begin so.
  std::optional<mpq_class> least(const Score& score, Clustering start = {0}) const {
    if (start.size() == signs.size())
      return allow(start) ? std::optional(score(start)) : std::nullopt;
    const std::int32_t unused = std::ranges::max(start) + 1;
    std::optional<mpq_class> best;
    for (start.push_back(0); start.back() <= unused; ++start.back()) {
      const auto found = least(score, start);
      if (found && (!best || *found < *best)) best = found;
    }
    return best;
  }
};

mpq_class disagreement(const Table& weights, const Clustering& clusters) {
  mpq_class cost;
  for (std::size_t u = 0; u < weights.size(); ++u) {
    for (std::size_t v = 0; v < u; ++v) {
      if ((clusters[u] == clusters[v]) == (weights[u][v] < 0)) cost += abs(weights[u][v]);
    }
  }
  return cost;
}

/// Leicht and Newman's sum over ordered pairs. If the table is symmetric that is Newman's, where
/// the diagonal holds twice the weight of a loop.
mpq_class newman(const Table& adjacency, const mpq_class& resolution, const Clustering& clusters) {
  std::vector<mpq_class> out(adjacency.size());
  std::vector<mpq_class> in(adjacency.size());
  mpq_class total;
  for (std::size_t u = 0; u < adjacency.size(); ++u) {
    for (std::size_t v = 0; v < adjacency.size(); ++v) {
      for (mpq_class* part : {&out[u], &in[v], &total}) *part += adjacency[u][v];
    }
  }
  mpq_class sum;
  for (std::size_t u = 0; u < adjacency.size(); ++u) {
    for (std::size_t v = 0; v < adjacency.size(); ++v) {
      if (clusters[u] == clusters[v]) sum += adjacency[u][v] - resolution * out[u] * in[v] / total;
    }
  }
  return sum / total;
}

Graph graph_of(const Table& weights, const ReadOptions& options, const mpq_class& unlisted) {
  GraphBuilder builder;
  for (std::size_t u = 0; u < weights.size(); ++u) {
    builder.add_vertex(std::to_string(u));
    for (std::size_t v = 0; v <= u; ++v) {
      if (weights[u][v] != unlisted)
        builder.add_edge(std::to_string(u), std::to_string(v), weights[u][v] / (u == v ? 2 : 1));
    }
  }
  return builder.build(options);
}

/// A third of the pairs get a weight from `draw`.
Table random_table(Vertex size, const mpq_class& unlisted, std::mt19937_64& random,
                   const std::function<mpq_class()>& draw) {
  Table weights(size, std::vector<mpq_class>(size, unlisted));
  for (Vertex u = 1; u < size; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (u == 1 || random() % 3 == 0) weights[u][v] = weights[v][u] = draw();
    }
  }
  return weights;
}

mpq_class checked_member(const Solution& solution, const std::string& key) {
  const Verified checked = verify(solution.graph, solution.certificate, {.threads = 1});
  return exact_number(json_member(checked.summary.json(), key));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(objectives)

BOOST_AUTO_TEST_CASE(constraints_and_any_unlisted_weight_give_the_true_optimum) {
  std::mt19937_64 random(18);
  for (int round = 0; round < 240; ++round) {
    const auto size = static_cast<Vertex>(3 + round % 5);
    const std::string missing = std::array{"-1", "0", "-0.15", "-7/3"}[round % 4];
    const Table weights = random_table(size, exact_number(missing), random, [&] {
      return round % 3 == 0 ? mpq_class(1) : mpq_class(static_cast<int>(random() % 30) - 9) / 10;
    });
    const KnownPairs known(size, round % 7, random);
    const Graph graph = graph_of(
        weights, {.missing = missing, .together_pairs = known.together, .apart_pairs = known.apart},
        exact_number(missing));
    const Score cost = [&](const Clustering& each) { return disagreement(weights, each); };
    const Solution solution = solve(graph, {.effort = {.threads = 1}});
    BOOST_TEST(known.allow(solution.clustering));
    BOOST_TEST(checked_member(solution, "cost") == cost(solution.clustering));
    BOOST_TEST(checked_member(solution, "lower_bound") == known.least(cost).value_or(-1));
    BOOST_TEST(solution.optimal());
  }
}

BOOST_AUTO_TEST_CASE(a_run_that_is_cut_short_obeys_every_constraint) {
  std::mt19937_64 random(19);
  for (int round = 0; round < 12; ++round) {
    constexpr Vertex kSize = 60;
    const std::string missing = round % 2 == 0 ? "0" : "-1";
    const Table weights = random_table(kSize, exact_number(missing), random,
                                       [&] { return static_cast<int>(random() % 30) - 9; });
    const KnownPairs known(kSize, 10 * round + 5, random);
    const Graph graph = graph_of(
        weights, {.missing = missing, .together_pairs = known.together, .apart_pairs = known.apart},
        exact_number(missing));
    const Solution solution =
        solve(graph, {.effort = {.time_limit = 0.02 * (round % 3), .threads = 1}});
    BOOST_TEST(known.allow(solution.clustering));
    BOOST_TEST(checked_member(solution, "cost") == disagreement(weights, solution.clustering));
  }
}

BOOST_AUTO_TEST_CASE(modularity_and_its_bound_are_the_true_maximum) {
  std::mt19937_64 random(20);
  for (int round = 0; round < 120; ++round) {
    const auto size = static_cast<Vertex>(2 + round % 5);
    const bool has_floats = round % 6 == 5;
    const std::string resolution = std::array{"1", "0.35", "5/2", "0"}[round % 4];
    Table adjacency = random_table(size, 0, random, [&]() -> mpq_class {
      if (has_floats) return mpz_class(random()) * exact_number("1e-19");
      return round % 3 == 0 ? mpq_class(1) : mpq_class(1 + random() % 20) / 4;
    });
    if (round % 2 == 1) adjacency[1][1] = 2 * (1 + random() % 3);
    const KnownPairs known(size, round % 7 < 4 ? 0 : 3, random);
    const Graph graph = graph_of(adjacency,
                                 {.modularity = true,
                                  .resolution = resolution,
                                  .together_pairs = known.together,
                                  .apart_pairs = known.apart},
                                 0);
    const Score loss = [&](const Clustering& each) -> mpq_class {
      return -newman(adjacency, exact_number(resolution), each);
    };
    const mpq_class best = -known.least(loss).value_or(2);
    const Solution solution = solve(graph, {.effort = {.threads = 1}});
    const mpq_class found = checked_member(solution, "modularity");
    const mpq_class upper = checked_member(solution, "modularity_upper");
    BOOST_TEST(known.allow(solution.clustering));
    BOOST_TEST(found == -loss(solution.clustering));
    BOOST_TEST(upper >= best);
    BOOST_TEST(upper - found <= (has_floats ? exact_number("1e-12") : 0));
    BOOST_TEST(solution.modularity().value_or(2) == found);
    BOOST_TEST(solution.modularity_upper().value_or(2) == upper);
  }
}

BOOST_AUTO_TEST_CASE(directed_and_bipartite_modularity_are_the_true_maximum) {
  std::mt19937_64 random(21);
  for (int round = 0; round < 80; ++round) {
    const auto size = static_cast<Vertex>(2 + round % 5);
    const bool is_bipartite = round % 2 == 0;
    const std::string resolution = std::array{"1", "0.35", "5/2"}[round % 3];
    const Vertex left = size / 2;
    Table adjacency(size, std::vector<mpq_class>(size));
    GraphBuilder builder;
    const auto add_arc = [&](Vertex u, Vertex v) {
      mpq_class weight = mpq_class(1 + random() % 20) / 4;
      if (round % 7 == 0) weight = mpz_class(random()) * exact_number("1e-19");
      adjacency[u][v] += weight;
      builder.add_edge(std::to_string(u), std::to_string(v), weight);
    };
    const auto any = [&](Vertex from, Vertex to) {
      return from + static_cast<Vertex>(random() % (to - from));
    };
    for (Vertex v = 0; v < size; ++v) {
      for (int times = any(1, 3); times > 0; --times) {
        if (is_bipartite && v >= left) {
          add_arc(any(0, left), v);
        } else {
          add_arc(v, any(is_bipartite ? left : 0, size));
        }
      }
    }
    // Labels of one length keep their order, and those with "left:" are the shorter ones.
    const Graph graph = builder.build({.two_tables = is_bipartite,
                                       .modularity = true,
                                       .resolution = resolution,
                                       .directed = !is_bipartite});
    const Score loss = [&](const Clustering& each) -> mpq_class {
      return -newman(adjacency, exact_number(resolution), each);
    };
    const mpq_class best = -KnownPairs(size, 0, random).least(loss).value_or(2);
    const Solution solution = solve(graph, {.effort = {.threads = 1}});
    const mpq_class upper = checked_member(solution, "modularity_upper");
    BOOST_TEST(checked_member(solution, "modularity") == -loss(solution.clustering));
    BOOST_TEST(upper >= best);
    BOOST_TEST(upper + loss(solution.clustering) <= (round % 7 == 0 ? exact_number("1e-12") : 0));
    BOOST_TEST(solution.modularity_upper().value_or(2) == upper);
  }
}

BOOST_AUTO_TEST_CASE(the_karate_club_has_its_published_modularity) {
  const Graph graph = Graph::read(source_path("instances/karate.gr"), {.modularity = true});
  const Solution solution = solve(graph, {.effort = {.threads = 1}});
  // 0.419790, in four communities: Brandes and others, "On Modularity Clustering".
  BOOST_TEST(checked_member(solution, "modularity_upper") == mpq_class(1277, 3042));
  BOOST_TEST(solution.clusters().size() == 4);
  const Verified checked = verify(graph, solution.certificate);
  BOOST_TEST(checked.cluster_count().value_or(0) == 4);
  BOOST_TEST(checked.modularity().value_or(0) == mpq_class(1277, 3042));
  BOOST_TEST(checked.modularity_upper().value_or(0) == mpq_class(1277, 3042));
}

BOOST_AUTO_TEST_CASE(a_ring_of_many_cliques_shows_the_resolution_limit) {
  // Past 22 cliques of five, modularity joins them in twos: Fortunato and Barthélemy, "Resolution
  // limit in community detection".
  constexpr int kCliques = 30;
  GraphBuilder builder;
  for (int u = 0; u < 5 * kCliques; ++u) {
    for (int v = u - u % 5; v < u; ++v) builder.add_edge(std::to_string(u), std::to_string(v));
    if (u % 5 == 4) builder.add_edge(std::to_string(u), std::to_string((u + 1) % (5 * kCliques)));
  }
  const Solution solution = solve(builder.build({.modularity = true}),
                                  {.effort = {.threads = 1}, .gap = mpq_class(1, 500)});
  BOOST_TEST(checked_member(solution, "modularity") == mpq_class(21, 22) - mpq_class(1, 15));
  BOOST_TEST(solution.cluster_count() == kCliques / 2);
}

BOOST_AUTO_TEST_CASE(every_command_takes_a_network) {
  const Graph graph = Graph::read(source_path("instances/karate.gr"), {.modularity = true});
  const Effort effort{.threads = 1};
  const Solution best = solve(graph, {.effort = effort});
  const Rounded rounded = round_primal(graph, *best.primal);
  BOOST_TEST(verify(graph, rounded.certificate).bounds.value_or(Bounds()).cost == rounded.cost);
  const Solution covering = solve(graph, {.effort = effort, .covering = true});
  BOOST_TEST(
      verify(graph, covering.certificate, {.covering = true}).bounds.value_or(Bounds()).lp_lower ==
      covering.lp_lower());

  const mpq_class epsilon(1, 10);
  const SetOptions options{.effort = effort, .epsilon = epsilon};
  const auto result_of = [&](const SetResult& result, const VerifyOptions& question) {
    return json_member(verify(graph, result.certificate, question).summary.json(), "result");
  };
  const std::vector<mpq_class> dual = covering.dual();
  BOOST_TEST(result_of(separate(graph, dual, options), {.dual = dual, .epsilon = epsilon}) ==
             "feasible");
  const std::vector<mpq_class> high(graph.vertices(), 1);
  BOOST_TEST(result_of(separate(graph, high, options), {.dual = high, .epsilon = epsilon}) ==
             "violated");
  BOOST_TEST(result_of(insert(graph, best.clustering, options),
                       {.start = best.clustering, .epsilon = epsilon}) == "stable");
}

BOOST_AUTO_TEST_CASE(a_certificate_answers_its_own_question_alone) {
  const std::vector<ReadOptions> questions{{},
                                           {.missing = "-1/2"},
                                           {.together_pairs = {{"1", "34"}}},
                                           {.together_pairs = {{"1", "33"}}},
                                           {.apart_pairs = {{"1", "34"}}},
                                           {.modularity = true},
                                           {.modularity = true, .resolution = "1.01"},
                                           {.modularity = true, .apart_pairs = {{"1", "34"}}}};
  const std::string karate = source_path("instances/karate.gr");
  for (const ReadOptions& asked : questions) {
    const Certificate certificate(
        solve(Graph::read(karate, asked), {.effort = {.threads = 1}}).certificate.text());
    for (const ReadOptions& other : questions) {
      const Graph graph = Graph::read(karate, other);
      if (other == asked) {
        BOOST_TEST(verify(graph, certificate).bounds.has_value());
      } else {
        BOOST_CHECK_THROW(verify(graph, certificate), Rejection);
      }
    }
    const Graph copy = Graph::from_instance_text(Graph::read(karate, asked).instance_text());
    BOOST_TEST(verify(copy, certificate).bounds.has_value());
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
