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
#include "verify/tests/mutants.hpp"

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

void require_modularity_as_defined(const InstanceFile& read, bool is_short) {
  InstanceFile weighed = read;
  verifier::derive_modularity_weights(weighed);
  BOOST_TEST(weighed.instance.has_short_codes() == is_short);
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
  BOOST_TEST(verifier::induced(weighed.instance, {0, last}).weight(0, 1) == listed.weight(0, last));
}

/// The example of docs/certificate.md.
constexpr const char* kFlowsOfPath =
    "region 1 2 3 4\nflows 1\nlend 1 2\nlend 4 3\nflow 2 1\narcs 2 12\n";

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

  /// Of a certificate that is made for these options: its bound, or the reason for rejecting it.
  std::string verdict_on(const std::string& proof, const std::string& options = "",
                         bool is_covering = false) const {
    const InstanceFile weighed = with_derived_weights(text, flags("--modularity " + options));
    const std::string certificate = layered_text(weighed, proof, is_covering);
    std::vector<std::string> command =
        split_lines("--json --modularity " + options + (is_covering ? " --covering" : ""))[0];
    command.insert(command.begin(), {binary_path("clustercert-verify"), write("graph", text),
                                     write("certificate", certificate)});
    const Outcome outcome = run_program(command);
    if (outcome.exit_code != 0) return rejection_of(outcome);
    // This holds the dual vector against every set.
    BOOST_TEST(verified_bounds(weighed, certificate).has_value());
    return json_member(outcome.output, "lower_bound");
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
    require_modularity_as_defined(read, round % 3 != 0 || read.network->arcs.size() == 1);
  }
  // The greatest weights for which 2·m² is at most 2^58, and the next ones.
  for (const auto& [options, weight] : {std::pair("--modularity", 189'812'530),
                                        std::pair("--modularity --directed", 379'625'061)}) {
    for (const int more : {0, 1})
      require_modularity_as_defined(
          read_text("a b " + std::to_string(weight + more) + "\nb c 1\n", flags(options)),
          more == 0);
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

BOOST_AUTO_TEST_CASE(a_certificate_is_about_one_modularity) {
  BOOST_TEST(json_member(check(kFlowsOfPath).output, "modularity_upper") == "1/6");
  for (const std::string& option : std::initializer_list<std::string>{
           "--resolution=1/2", "--directed", "--two-tables", "--seeds=" + write("seeds", "a\nd\n"),
           "--apart=" + write("apart", "b c\n"), "--together=" + write("together", "a b\n")})
    BOOST_TEST(contains(rejection_of(check(kFlowsOfPath, {option})), "another instance"), option);
}

BOOST_AUTO_TEST_CASE(flows_count_in_the_step_of_the_resolution) {
  BOOST_TEST(verdict_on(kFlowsOfPath, "--resolution 0") == "0");
  BOOST_TEST(verdict_on(kFlowsOfPath, "--resolution 17/16") == "1/18");
  // Up to 1 they prove R/9. The second is the last with short weights, as (p + q)·6² ≤ 2^58.
  for (const auto& [resolution, is_short] :
       {std::pair("1/2", true), std::pair("4003199668773773/4003199668773775", true),
        std::pair("4003199668773774/4003199668773775", false),
        std::pair("0.999999999999999999999999999999", false)}) {
    const std::string option = "--resolution " + std::string(resolution);
    BOOST_TEST(
        with_derived_weights(text, flags("--modularity " + option)).instance.has_short_codes() ==
        is_short);
    BOOST_TEST(verdict_on(kFlowsOfPath, option) == mpq_class(rational(resolution) / 9).get_str());
  }
}

BOOST_AUTO_TEST_CASE(flows_ignore_seeds_and_constraints_but_count_their_pairs) {
  BOOST_TEST(verdict_on(kFlowsOfPath, "--seeds " + write("seeds", "a\nb\n")) == "1/9");
  for (const std::string kind : {"--apart ", "--together "}) {
    BOOST_TEST(verdict_on(kFlowsOfPath, kind + write("pairs", "b c\n")) == "1/9");
    // This constraint lists a pair before b c.
    const std::string ends = kind + write("pairs", "a d\n");
    BOOST_TEST(contains(verdict_on(kFlowsOfPath, ends), "vertex 1 sends more"));
    BOOST_TEST(verdict_on(replaced(kFlowsOfPath, "arcs 2", "arcs 3"), ends) == "1/9");
  }
}

BOOST_AUTO_TEST_CASE(a_region_has_the_masses_of_its_own_vertices) {
  // Each edge has a capacity of 96/8.5 steps. The loan takes 10, and would take 12 with a's mass.
  BOOST_TEST(verdict_on("region 1\nflows 1\nregion 2 3 4\nflows 1\nlend 3 2\nflow 1 1\narcs 1 11\n",
                        "--resolution 17/16") == "17/192");
}

BOOST_AUTO_TEST_CASE(each_sum_of_masses_has_its_range) {
  // Among a and b, one sum is 2 and the other 1.
  for (const char* arcs : {"a b\na c\n", "b a\nc a\n"}) {
    text = arcs;
    BOOST_TEST(verdict_on("region 1 2\nflows 1/536870912\n", "--directed") == "0");
    BOOST_TEST(contains(verdict_on("region 1 2\nflows 1/536870913\n", "--directed"), "2^30"));
  }
  // The masses are 2^30 − 1 and 1, so a's loan is nearly 2^61. The flows take the load past 2^63.
  text = "a a 536870911\na b 1\n";
  const std::string loan = "region 1 2\nflows 1\nlend 1 2\n";
  BOOST_TEST(verdict_on(loan) == "0");
  BOOST_TEST(verdict_on(loan + "flow 1 4611686018427387904\narcs 1 1\n"
                               "flow 2 1\narcs 1 -4611686018427387904\n") == "0");
}

BOOST_AUTO_TEST_CASE(a_group_has_the_weights_that_the_masses_give) {
  // With a and d together, all pairs attract. One cluster pays for the three that repel.
  const std::string together = "--together " + write("pairs", "a d\n");
  const std::string group = "region 1 2 3 4\ngroup 1\n";
  BOOST_TEST(verdict_on(group, together) == "5/18");
  BOOST_TEST(contains(verdict_on(group), "in no group"));
  BOOST_TEST(contains(verdict_on(group + "flows 1\n", together), "found 'flows'"));
  BOOST_TEST(contains(verdict_on(group, together, true), "allows no groups"));
}

BOOST_AUTO_TEST_CASE(the_covering_relaxation_takes_layers_within_the_weights) {
  const std::string layer =
      "region 1 2 3\nlayer 2 0\nweight 1 2 1\nweight 1 3 -1\nweight 2 3 1\n"
      "dual 2\nq 1 1\nq 2 0\nq 3 1\npivot 2 1 3\nbranch 1\nleaf split\nleaf split\npivot 1\npivot "
      "3\n";
  BOOST_TEST(verdict_on(layer, "", true) == "1/9");
  BOOST_TEST(contains(verdict_on(replaced(layer, "layer 2", "layer 3"), "", true), "take more"));
  BOOST_TEST(contains(verdict_on(kFlowsOfPath, "", true), "allows no flows"));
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
