// The step from a network to its weights, and the rules on weights with masses.

#include <boost/test/unit_test.hpp>
#include <numeric>

#include "core/model/clusters.hpp"
#include "core/model/spelled_out.hpp"
#include "core/tests/exact_oracles.hpp"
#include "core/tests/readings.hpp"
#include "verify/driver/question.hpp"
#include "verify/kernel/modularity.hpp"
#include "verify/kernel/reductions.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

/// With loops, arcs of weight 0, vertices without any, and in every third one long weights.
std::string random_network_text(int round, std::mt19937_64& random) {
  const int count = 2 + round % 5;
  const bool is_directed = round % 2 == 0;
  std::string arcs;
  for (int u = 1; u <= count; ++u) {
    for (int v = is_directed ? 1 : u; v <= count; ++v) {
      const bool is_first = u == 1 && v == 2;
      if (!is_first && random() % 3 != 0) continue;
      mpq_class weight = mpq_class(random() % 5 + (is_first ? 1 : 0)) * 3 / 2;
      if (round % 3 == 0) weight = mpz_class(random()) * rational("1e-19");
      arcs += std::to_string(u) + " " + std::to_string(v) + " " + weight.get_str() + "\n";
    }
  }
  return "clustercert-instance 2\nvertices " + std::to_string(count) + "\nmodularity " +
         std::array{"1", "7/20", "5/2", "0", "1", "3", "1"}[round % 7] +
         (is_directed ? " directed" : " undirected") + "\nlabels 0\nseeds 0\narcs " +
         std::to_string(std::ranges::count(arcs, '\n')) + "\n" + arcs +
         (round % 4 == 3 ? "constraints 1\n1 " + std::to_string(count) + " apart"
                         : "constraints 0") +
         "\nend\n";
}

InstanceFile with_derived_weights(const std::string& text, const ReadOptions& options = {}) {
  InstanceFile graph = read_text(text, options);
  verifier::derive_modularity_weights(graph);
  return graph;
}

/// Its clusters are its sets too.
std::string network_certificate(const InstanceFile& graph, const Clustering& clustering,
                                const std::string& proof = "") {
  std::string clusters;
  std::string sets;
  for (const VertexSet& cluster : clusters_of(clustering)) {
    std::string members;
    for (const Vertex member : cluster) members += " " + std::to_string(member + 1);
    clusters += "cluster" + members + "\n";
    sets += "set 1" + members + "\n";
  }
  return "clustercert-certificate 3\nclaim bounds\ninstance " + instance_digest(graph) + "\n" +
         clusters + sets + proof + "end\n";
}

/// The path a b c d, whose best modularity is 1/6. In units of 1/18, its edges weigh 4, 2 and 4,
/// the pairs at the distance two −2, and its ends −1.
struct PathNetwork : ScratchFolder {
  Outcome check(const std::string& proof, std::vector<std::string> options = {}) const {
    options.insert(
        options.begin(),
        {binary_path("clustercert-verify"), "--json", "--modularity", write("graph", text),
         write("certificate", network_certificate(graph, {0, 0, 1, 1}, proof))});
    return run_program(options);
  }

  std::string text = "a b\nb c\nc d\n";
  InstanceFile graph = read_text(text, flags("--modularity"));
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(networks, PathNetwork)

BOOST_AUTO_TEST_CASE(every_clustering_has_the_modularity_of_the_definition) {
  std::mt19937_64 random(30);
  for (int round = 0; round < 84; ++round) {
    const std::string network = random_network_text(round, random);
    BOOST_TEST_INFO_SCOPE(network);
    const InstanceFile read = read_text(network);
    const InstanceFile weighed = with_derived_weights(network);
    BOOST_TEST(weighed.instance.has_short_codes() ==
               (round % 3 != 0 || read.network->arcs.size() == 1));
    const ExactInstance listed = spelled_out(weighed.instance, "a test");
    for (const Clustering& clustering : allowed_clusterings(listed)) {
      const mpq_class cost = *weighed.modularity_ceiling - modularity_of(*read.network, clustering);
      BOOST_TEST_REQUIRE(disagreements(listed, clustering) * weighed.unit == cost);
      BOOST_TEST_REQUIRE(verifier::cost_of(weighed.instance, clustering) * weighed.unit == cost);
      LineReader lines = lines_of(network_certificate(read, clustering));
      const Bounds bounds = verifier::answer(read, lines, {}, 1).bounds.value_or(Bounds());
      BOOST_TEST_REQUIRE((bounds.cost == cost && bounds.lp_upper == cost));
    }
    const Vertex last = listed.vertex_count() - 1;
    BOOST_TEST(verifier::induced(weighed.instance, {0, last}).weight(0, 1) ==
               listed.weight(0, last));
  }
}

BOOST_AUTO_TEST_CASE(no_rule_can_take_one_weight_for_all_unlisted_pairs) {
  for (const char* network : {"a b\nb c\n", "a b 1e-30\nb c 1\n"}) {
    const ExactInstance whole = with_derived_weights(network, flags("--modularity")).instance;
    for (const ExactInstance& instance : {whole, verifier::induced(whole, {0, 2})}) {
      BOOST_TEST((!instance.is_integral() && !instance.is_plain()));
      BOOST_CHECK_THROW(instance.integers(), std::logic_error);
      BOOST_CHECK_THROW(instance.missing_weight(), std::logic_error);
      BOOST_CHECK_THROW(WeightSum(instance).add(instance.coded().missing_weight()),
                        std::logic_error);
    }
  }
  BOOST_CHECK_THROW(graph.instance.weight(0, 1), std::logic_error);
  BOOST_CHECK_THROW(Masses({1, -1}, {1, 1}, 1), std::logic_error);
}

BOOST_AUTO_TEST_CASE(weights_that_come_with_a_network_are_not_trusted) {
  InstanceFile forged = graph;
  forged.instance = Instance(4, {{0, 1, 1}, {2, 3, 1}});
  forged.modularity_ceiling = 1;
  LineReader lines = lines_of(network_certificate(graph, {0, 0, 1, 1}));
  BOOST_TEST(verifier::answer(forged, lines, {}, 1).bounds.value_or(Bounds()).cost ==
             mpq_class(1, 9));
}

BOOST_AUTO_TEST_CASE(a_layer_is_held_against_every_pair_of_its_region) {
  const std::string cycle = "parts 1\ncycle 2 1 2 3\nrest\n";
  for (const char* region : {"region 1 2 3 4\n", "region 1 2 3\n"}) {
    const Outcome exact = check(std::string(region) + "layer 1 -1 scaled\n" + cycle);
    BOOST_TEST(json_member(exact.output, "modularity") == "1/6");
    BOOST_TEST(json_member(exact.output, "modularity_upper") == "1/6");
  }
  // This layer says that all unlisted pairs weigh −4. The remainder pays for each of them.
  const Outcome greedy =
      check("region 1 2 3 4\nlayer 1 -4\nweight 1 2 4\nweight 2 3 2\nweight 3 4 4\n" + cycle);
  BOOST_TEST(json_member(greedy.output, "lower_bound") == "0");
}

BOOST_AUTO_TEST_CASE(a_proof_outside_a_region_is_rejected) {
  const std::string reason = rejection_of(check("component 1\nparts 1\ncycle 4 1 2 3\nrest\n"));
  BOOST_TEST(contains(reason, "needs regions"), reason);
}

BOOST_AUTO_TEST_CASE(only_what_is_spelled_out_has_a_limit) {
  BOOST_TEST(check("", {"--limit=network=3"}).exit_code == 0);
  BOOST_TEST(check("region 1 2 3\nlayer 1 -1 scaled\n", {"--limit=network=3"}).exit_code == 0);
  const Outcome refused = check("region 1 2 3 4\nlayer 1 -1 scaled\n", {"--limit=network=3"});
  BOOST_TEST(refused.exit_code == 2);
  BOOST_TEST(contains(refused.output, "each pair of 4 vertices"), refused.output);
}

BOOST_AUTO_TEST_CASE(a_region_of_vertices_without_edges_earns_no_work) {
  constexpr Vertex kCount = 9000;
  const InstanceFile sparse = read_text("p cep 9000 1\n1 2\n", flags("--modularity"));
  Clustering singletons(kCount);
  std::iota(singletons.begin(), singletons.end(), 0);
  std::string region = "region";
  for (Vertex v = 1; v <= kCount; ++v) region += " " + std::to_string(v);
  LineReader lines = lines_of(network_certificate(sparse, singletons, region + "\n"));
  BOOST_TEST(
      contains(input_error_of([&] { verifier::answer(sparse, lines, {}, 1); }), "more work"));
}

BOOST_AUTO_TEST_CASE(the_digest_has_the_lines_of_the_format) {
  const InstanceFile read =
      read_text("b a 0.5\nc c 2\nb c 0\n",
                {.modularity = true, .resolution = "1.5", .apart_pairs = {{"c", "a"}}});
  BOOST_TEST(instance_digest(read) ==
             sha256("3 modularity 3/2 undirected\na\nb\nc\n1 2 1/2\n2 3 0\n3 3 2\napart 1 3\n"));
}

BOOST_AUTO_TEST_CASE(a_canonical_text_must_hold_a_network_that_has_a_modularity) {
  const std::string whole =
      "clustercert-instance 2\nvertices 3\nmodularity 1 undirected\nlabels 0\nseeds 0\n"
      "arcs 2\n1 2 1\n2 3 0\nconstraints 1\n1 3 apart\nend\n";
  BOOST_TEST(read_text(whole).edge_count() == 2);
  for (const auto& [part, wrong, cause] : std::initializer_list<std::array<const char*, 3>>{
           {"1 undirected", "-1 undirected", "from 0 up"},
           {"1 undirected", "1000001 undirected", "from 0 to"},
           {"1 undirected", "1", "'directed' or 'undirected'"},
           {"2 3 0", "2 3 -1", "negative weight"},
           {"1 2 1", "1 2 0", "positive weight"},
           {"2 3 0", "3 2 0", "lesser vertex first"},
           {"2 3 0", "1 2 1", "once each"},
           {"2 3 0", "2 4 0", "not a vertex number"},
           {"1 3 apart", "3 3 apart", "the lesser first"},
           {"1 3 apart", "1 3 inf", "'together' or 'apart'"},
           {"end\n", "", "cut short"}})
    require_refused(replaced(whole, part, wrong), cause);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
