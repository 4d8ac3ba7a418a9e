#include <boost/test/unit_test.hpp>

#include <map>
#include <random>
#include <set>

#include "certify/report/cluster_ties.hpp"
#include "certify/report/doubt.hpp"
#include "certify/report/html.hpp"
#include "certify/report/split_vertices.hpp"
#include "certify/rules/bernstein/sampled_slack.hpp"
#include "core/program/report.hpp"
#include "core/tests/rule_oracle.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_SUITE(figures)

namespace {

/// A random graph with a random clustering that obeys its constraints and seeds. The costs come
/// from its own table of all pairs.
class ClusteredTable {
 public:
  static constexpr Vertex kCount = 9;

  ClusteredTable(std::mt19937& random, const std::string& missing)
      : weights_(kCount, std::vector(kCount, exact_number(missing))) {
    GraphBuilder builder;
    for (Vertex v = 0; v < kCount; ++v) {
      builder.add_vertex(std::to_string(v));
      clustering_.push_back(random() % 3 == 0 || v == 0 ? cluster_count_++
                                                        : random() % cluster_count_);
      for (Vertex u = 0; u < v; ++u) add_pair(builder, u, v, random);
    }
    if (clustering_.front() != clustering_.back() && constraints_.empty()) seeds_ = {0, kCount - 1};
    graph_ = builder.build({.missing = missing}).with_seeds(seeds_);
  }

  Solution solution() const {
    Solution made(graph_.value(), {}, Summary(Report()));
    made.clustering = clustering_;
    return made;
  }

  /// The number and the cost of the wrong pairs that have an end in the cluster.
  std::pair<int, mpq_class> wrong_at(int cluster) const {
    std::pair<int, mpq_class> wrong;
    for (Vertex v = 0; v < kCount; ++v) {
      for (Vertex u = 0; u < v; ++u) {
        const mpq_class cost = pair_cost(clustering_, u, v);
        if (cost > 0 && (clustering_[u] == cluster || clustering_[v] == cluster))
          wrong = {wrong.first + 1, wrong.second + cost};
      }
    }
    return wrong;
  }

  /// Nothing if that move is not one of those that count.
  std::optional<mpq_class> extra_cost(Vertex vertex, int target) const {
    Clustering moved = clustering_;
    moved[vertex] = target;
    bool is_move =
        target == html::Move::kAlone && std::ranges::count(clustering_, clustering_[vertex]) > 1;
    mpq_class extra;
    for (Vertex other = 0; other < kCount; ++other) {
      if (other == vertex) continue;
      is_move = is_move || (moved[other] == target && weights_[vertex][other] > 0);
      extra += pair_cost(moved, vertex, other) - pair_cost(clustering_, vertex, other);
    }
    for (const auto& [u, v] : constraints_) {
      if ((moved[u] == moved[v]) != (clustering_[u] == clustering_[v])) return {};
    }
    if (!seeds_.empty() && moved[seeds_[0]] == moved[seeds_[1]]) return {};
    if (!is_move || target == clustering_[vertex]) return {};
    return extra;
  }

  std::optional<mpq_class> margin_of(int cluster) const {
    std::optional<mpq_class> least;
    for (Vertex v = 0; v < kCount; ++v) {
      for (int target = html::Move::kAlone; target < cluster_count_; ++target) {
        const auto extra = clustering_[v] == cluster ? extra_cost(v, target) : std::nullopt;
        if (extra && (!least || *extra < *least)) least = extra;
      }
    }
    return least;
  }

 private:
  void add_pair(GraphBuilder& builder, Vertex u, Vertex v, std::mt19937& random) {
    const auto choice = random() % 24;
    if (choice > 12) return;
    mpq_class weight;
    // Half of the constraints have a weight beside them.
    if (choice <= 1) {
      constraints_.emplace_back(u, v);
      builder.add_infinite_edge(std::to_string(u), std::to_string(v),
                                clustering_[u] == clustering_[v]);
    }
    if (choice > 0) {
      weight = mpq_class(static_cast<int>(random() % 11) - 4) / 4;
      builder.add_edge(std::to_string(u), std::to_string(v), weight);
    }
    weights_[u][v] = weights_[v][u] = weight;
  }

  mpq_class pair_cost(const Clustering& clustering, Vertex u, Vertex v) const {
    const mpq_class cost = weights_[u][v] * (clustering[u] == clustering[v] ? -1 : 1);
    return cost > 0 ? cost : mpq_class(0);
  }

  std::vector<std::vector<mpq_class>> weights_;
  Clustering clustering_;
  int cluster_count_ = 0;
  std::vector<std::pair<Vertex, Vertex>> constraints_;
  VertexSet seeds_;
  std::optional<Graph> graph_;
};

/// Random arcs, loops among them, and more clusters than ClusterTies tells apart.
class ClusteredNetwork {
 public:
  static constexpr Vertex kCount = 400;
  static constexpr int kClusters = 170;

  ClusteredNetwork(std::mt19937& random, bool is_directed) : is_directed_(is_directed) {
    for (Vertex v = 0; v < kCount; ++v) clustering_.push_back(v < kClusters ? v : random() % 20);
    while (arcs_.size() < 2000) {
      const Vertex u = random() % kCount;
      const Vertex v = random() % kCount;
      if (is_directed || u <= v) arcs_[{u, v}] = mpq_class(1 + random() % 5) / 3;
    }
  }

  Solution solution() const {
    GraphBuilder builder;
    for (Vertex v = 0; v < kCount; ++v) builder.add_vertex(std::to_string(v));
    for (const auto& [ends, weight] : arcs_)
      builder.add_edge(std::to_string(ends.first), std::to_string(ends.second), weight);
    ReadOptions options;
    options.modularity = true;
    options.resolution = "3/2";
    options.directed = is_directed_;
    Solution made(builder.build(options), {}, Summary(Report()));
    made.clustering = clustering_;
    return made;
  }

  /// By the clusters of their ends. An edge stands under both orders.
  std::map<std::pair<int, int>, html::Ties> ties() const {
    std::map<std::pair<int, int>, html::Ties> sums;
    for (const auto& [ends, weight] : arcs_) {
      std::pair key(clustering_[ends.first], clustering_[ends.second]);
      for (int way = 0; way < (is_directed_ ? 1 : 2); ++way, std::swap(key.first, key.second))
        sums[key] = sums[key] + html::Ties{1, weight};
    }
    return sums;
  }

  mpq_class modularity_term(int cluster) const {
    mpq_class within;
    mpq_class out;
    mpq_class in;
    mpq_class all;
    for (const auto& [ends, sum] : ties()) {
      all += sum.weight;
      if (ends.first == cluster) out += sum.weight;
      if (ends.second == cluster) in += sum.weight;
      if (ends == std::pair(cluster, cluster)) within = sum.weight;
    }
    return within / all - mpq_class(3, 2) * out * in / (all * all);
  }

 private:
  bool is_directed_;
  Clustering clustering_;
  std::map<std::pair<Vertex, Vertex>, mpq_class> arcs_;
};

}  // namespace

BOOST_AUTO_TEST_CASE(ties_between_clusters_are_the_sums_of_their_arcs) {
  std::mt19937 random(1);
  for (const bool is_directed : {false, true}) {
    const ClusteredNetwork network(random, is_directed);
    const Solution solution = network.solution();
    const html::Answer answer(solution);
    const html::ClusterTies ties(answer);
    std::set<int> ranked;
    for (html::TieRank rank = 0; rank < ties.cluster_count(); ++rank) {
      ranked.insert(ties.cluster_at(rank));
      BOOST_TEST(ties.modularity_term(rank) == network.modularity_term(ties.cluster_at(rank)));
    }
    BOOST_TEST(ranked.size() == html::ClusterTies::kMostClusters);
    auto expected = network.ties();
    std::erase_if(expected, [&](const auto& entry) {
      const auto [from, to] = entry.first;
      return from == to || !ranked.contains(from) || !ranked.contains(to);
    });
    BOOST_TEST(ties.bundles().size() * (is_directed ? 1 : 2) == expected.size());
    mpq_class heavier = ties.bundles().front().ties.weight;
    for (const html::Bundle& bundle : ties.bundles()) {
      const html::Ties& sum = expected[{ties.cluster_at(bundle.from), ties.cluster_at(bundle.to)}];
      BOOST_TEST(bundle.ties.count == sum.count);
      BOOST_TEST(bundle.ties.weight == sum.weight);
      BOOST_TEST(std::exchange(heavier, sum.weight) >= sum.weight);
    }
  }
}

BOOST_AUTO_TEST_CASE(doubts_are_those_of_trying_every_move) {
  std::mt19937 random(1);
  for (int round = 0; round < 600; ++round) {
    const ClusteredTable table(random, std::array{"-1", "0", "-0.3"}[round % 3]);
    const Solution solution = table.solution();
    const html::Answer answer(solution);
    const html::Doubts doubts(answer);
    std::vector<std::tuple<bool, mpq_class, mpq_class, int>> ranks;
    for (int cluster = 0; cluster < answer.cluster_count(); ++cluster) {
      const auto [count, cost] = table.wrong_at(cluster);
      BOOST_TEST(doubts[cluster].wrong_pairs == count);
      BOOST_TEST(doubts.true_wrong_weight(cluster) == cost);
      if (count == 0) continue;
      const std::optional<mpq_class> margin = table.margin_of(cluster);
      ranks.emplace_back(!margin, margin.value_or(0), -cost, cluster);
      const std::optional<html::Move> move = doubts[cluster].cheapest_move;
      BOOST_TEST_REQUIRE(move.has_value() == margin.has_value());
      if (!move) continue;
      BOOST_TEST(doubts.true_extra_cost(*move) == *margin);
      BOOST_TEST((table.extra_cost(move->vertex, move->target) == margin));
    }
    std::sort(ranks.begin(), ranks.end());
    std::vector<int> ranking;
    ranking.reserve(ranks.size());
    for (const auto& rank : ranks) ranking.push_back(std::get<3>(rank));
    BOOST_TEST(doubts.ranking() == ranking);
  }
}

BOOST_AUTO_TEST_CASE(a_margin_has_every_digit_of_a_huge_weight) {
  GraphBuilder builder;
  builder.add_edge("a", "b", exact_number("1e30"));
  builder.add_edge("b", "c", exact_number("1"));
  const Solution solution = solve(builder.build({.missing = "-2"}), {.effort = {.threads = 1}});
  BOOST_TEST_REQUIRE(!solution.graph.data().instance.is_integral());
  const html::Answer answer(solution);
  const html::Doubts doubts(answer);
  // b leaves a for c.
  BOOST_TEST(doubts.true_extra_cost({1, answer.cluster_of(2), 0}) == exact_number("1e30") - 1);
  // Moves are chosen by their leading digits, in which this one ties with leaving to be alone.
  const html::Move chosen = doubts[0].cheapest_move.value();
  BOOST_TEST(doubts.true_extra_cost(chosen) ==
             exact_number("1e30") - (chosen.target == html::Move::kAlone ? 0 : 1));
}

BOOST_AUTO_TEST_CASE(a_long_label_keeps_both_ends_and_whole_characters) {
  BOOST_TEST(html::shortened("record-0000017", 8) == "reco…0017");
  BOOST_TEST(html::shortened("record-17", 8) == "record-17");
  BOOST_TEST(html::shortened("日本語のラベル", 8) == "日…ル");
}

BOOST_AUTO_TEST_CASE(sampled_slacks_are_those_of_the_definitions) {
  const RoundingRule rule = stored_rule("mixture-1.345");
  const std::vector<BoxSlack> boxes = least_slacks(rule, 5);
  BOOST_TEST(boxes.size() > 150);
  for (const auto& [pieces, y, t, slack] : boxes) {
    LocalPoint point{"", {y.begin(), y.end()}, t};
    for (const int piece : pieces) point.signs += rule.pieces[piece].is_positive ? '+' : '-';
    const LocalValue exact = local_value(rule, point);
    BOOST_TEST(std::abs(mpq_class(exact.d - exact.v).get_d() - slack) < 1e-9);
    BOOST_TEST(slack > -1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_vertex_between_two_clusters_is_split) {
  const mpq_class quarter(1, 4);
  const Primal primal{{2 * quarter, {0, 1, 2}}, {2 * quarter, {0, 1}}, {quarter, {2, 3, 4}},
                      {3 * quarter, {3, 4}},    {quarter, {2}},        {1, {5}}};
  const auto split = split_vertices(primal, {0, 0, 0, 1, 1, 2});
  BOOST_TEST_REQUIRE(split.size() == 1);
  BOOST_TEST(split[0].vertex == 2);
  std::map<int, double> shares;
  for (const auto& [cluster, weight] : split[0].shares) shares[cluster] = weight;
  BOOST_TEST((shares == std::map<int, double>{{0, 0.5}, {1, 0.25}, {SplitVertex::kAlone, 0.25}}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
