// Who gets the turns, and that no graph is worse off for its size.
#include <tbb/task_arena.h>

#include <boost/test/unit_test.hpp>
#include <set>

#include "certify/base/tuning.hpp"
#include "certify/methods/packing/packing_engine.hpp"
#include "certify/solver/sharing.hpp"
#include "certify/solver/spots_engine.hpp"
#include "certify/tests/support.hpp"
#include "core/io/limits.hpp"
#include "core/tests/oracles.hpp"
#include "instances/families.hpp"

namespace clustercert::testing {
namespace {

/// One after the other. If `link` is not 0, a pair of that weight leads from each to the next.
Instance side_by_side(const std::vector<Instance>& parts, Weight link = 0) {
  std::vector<Pair> pairs;
  Vertex first = 0;
  for (const Instance& part : parts) {
    for (const auto [u, v, weight] : part.pairs()) pairs.push_back({first + u, first + v, weight});
    if (link != 0 && first > 0) pairs.push_back({first - 1, first, link});
    first += part.vertex_count();
  }
  return {first, std::move(pairs), parts[0].missing_weight()};
}

/// Cliques of four in a row, each joined to the next by one edge, and a path of the vertices that
/// are left over. With neutral pairs, the cliques' first vertices repel each other.
Instance row_of_cliques(Vertex count, Weight missing) {
  std::vector<Pair> pairs;
  for (Vertex v = 1; v < count; ++v) {
    const Vertex first = v - v % 4;
    for (Vertex u = v == first ? v - 1 : first; u < v; ++u) pairs.push_back({u, v, 1});
    if (missing == 0 && v == first) pairs.push_back({v - 4, v, -1});
  }
  return {count, std::move(pairs), missing};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(scheduler)

BOOST_AUTO_TEST_CASE(each_component_has_a_clustering_and_a_bound_before_any_gets_more) {
  std::vector<Instance> parts;
  for (const Vertex size : {90, 50, 130, 70})
    parts.push_back(planted_partition(size, 10, 0.3, 1).graph.instance.integers());
  std::set<std::int64_t> clustered;
  std::set<std::int64_t> bounded;
  int later_turns = 0;
  SolverSettings options;
  options.gap = mpq_class(1, 50);
  options.on_record = [&](const PhaseRecord& record) {
    if (record.phase == Phase::kClustering) return void(clustered.insert(record.vertices));
    BOOST_TEST(clustered.size() == parts.size());
    if (record.phase != Phase::kLp && record.phase != Phase::kSquares)
      return void(bounded.insert(record.vertices));
    BOOST_TEST(bounded.size() == parts.size());
    ++later_turns;
  };
  tbb::task_arena(1).execute([&] { checked_solve(side_by_side(parts), options); });
  BOOST_TEST(later_turns > 0);
}

BOOST_AUTO_TEST_CASE(a_longer_run_takes_the_turns_of_a_shorter_one_first) {
  const Instance instance =
      side_by_side({planted_partition(100, 25, 0.35, 1).graph.instance.integers(),
                    power_law(300, 4, 0.7, 1).graph.instance.integers()});
  const auto turns_within = [&](double seconds) {
    std::vector<std::pair<Phase, std::int64_t>> turns;
    SolverSettings options;
    options.on_record = [&](const PhaseRecord& r) { turns.emplace_back(r.phase, r.vertices); };
    WorkClock clock;
    Cutoff cutoff;
    // At the same point of its work, but with another limit to plan by.
    options.on_phase = [&](Phase) { cutoff.is_cancelled = turns.size() >= 20; };
    tbb::task_arena(1).execute(
        [&] { solve(instance, options, Deadline(clock, seconds, &cutoff)); });
    BOOST_TEST_REQUIRE(turns.size() >= 20);
    turns.resize(20);
    return turns;
  };
  BOOST_TEST((turns_within(100) == turns_within(HUGE_VAL)));
}

BOOST_AUTO_TEST_CASE(both_sides_of_each_size_are_solved) {
  for (const Vertex size : {Vertex{tuning::bids::kLargestTiny}, tuning::copy::kLargestTrivial,
                            static_cast<Vertex>(tuning::bids::kLargestSmall),
                            2 * tuning::spots::kMostVertices, Vertex{limits::kUniverse}}) {
    for (const Vertex count : {size, size + 1}) {
      for (const Weight missing : {0, -1}) {
        BOOST_TEST_INFO_SCOPE(count << " vertices, unlisted pairs at " << missing);
        const Bounds bounds = checked_solve(row_of_cliques(count, missing)).bounds;
        // Each edge between two cliques is in a triangle of its own with a negative pair.
        BOOST_TEST(bounds.lower_bound == (count - 1) / 4);
        BOOST_TEST(bounds.cost == bounds.lower_bound);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(squares_close_a_graph_in_one_region_and_in_several) {
  for (const Vertex more : {0, 1}) {
    const Instance instance =
        planted_partition(tuning::squares::kLargestInOneRegion + more, 45, 0.33, 1)
            .graph.instance.integers();
    const SolverResult result = checked_solve(instance);
    BOOST_TEST(result.bounds.lower_bound == result.bounds.cost);
    BOOST_TEST_REQUIRE(result.certificate.packings.size() == 1);
    BOOST_TEST((result.certificate.packings[0].packing.squares.size() > 1) == (more == 1));
  }
}

BOOST_AUTO_TEST_CASE(a_hard_spot_of_a_large_component_gets_the_strong_engines) {
  const SerialBlas serial_blas;
  std::mt19937_64 random(5);
  const Instance spot = random_weighted(30, 1, 9, 0, random);
  const SolverResult alone = checked_solve(spot);
  const Weight optimum = alone.bounds.cost.get_num().get_si();
  // Clusters too large to join the spot's region.
  std::vector<Pair> path;
  for (Vertex v = 1; v < tuning::spots::kMostVertices; ++v) path.push_back({v - 1, v, 50});
  const Instance long_path(tuning::spots::kMostVertices, path, 0);
  const Instance instance = side_by_side({long_path, spot, long_path}, -1);
  SolverSettings options;
  Clustering start(long_path.vertex_count(), spot.vertex_count());
  start.insert(start.end(), alone.certificate.clustering.begin(),
               alone.certificate.clustering.end());
  start.resize(instance.vertex_count(), spot.vertex_count() + 1);
  options.start = start;
  ComponentRun run(instance, whole_embedding(instance), options);
  PackingEngine packing(run);
  take_turns(packing, run, 3);
  BOOST_TEST_REQUIRE(run.best.lower_bound() < optimum - 10);
  SpotsEngine spots(run);
  take_turns(spots, run, 100);
  BOOST_TEST(run.best.lower_bound() >= optimum - 1);
  BOOST_TEST(run.best.lower_bound() <= optimum);
}

BOOST_AUTO_TEST_CASE(components_go_to_ranks_in_even_shares_unless_one_is_most_of_the_work) {
  BOOST_TEST(!is_worth_sharing_out({VertexSet(10), VertexSet(10), VertexSet(100)}));
  BOOST_TEST(is_worth_sharing_out({VertexSet(10), VertexSet(100), VertexSet(100)}));
  BOOST_TEST(workers_for({100, 70, 70, 10, 10}, 2) == std::vector({0, 1, 1, 1, 1}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
