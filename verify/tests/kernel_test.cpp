// The kernel's own interface, without the driver's checks in front of it.

#include <boost/test/unit_test.hpp>

#include "core/formats/instance_file.hpp"
#include "core/model/digest.hpp"
#include "verify/driver/threads.hpp"
#include "verify/kernel/claims.hpp"
#include "verify/tests/certificates.hpp"
#include "verify/tests/mutants.hpp"

namespace clustercert::testing {
namespace {

using verifier::BoundsClaim;
using verifier::GraphQuestion;

LabelledInstance labelled_wedge() { return {{3, {{0, 1, 1}, {1, 2, 1}}}, Labels(3)}; }

verifier::Claims kernel_claims(const LabelledInstance& graph, const GraphQuestion& question,
                               const std::string& text,
                               const verifier::PassageRunner& runner = verifier::kInOrder) {
  LineReader lines = lines_of(text);
  verifier::CertificateReader reader(lines, runner);
  return verifier::check_certificate(graph, question, reader);
}

/// The reason, or nothing if the certificate is verified.
template <class... Arguments>
std::string kernel_rejection(const Arguments&... arguments) {
  try {
    kernel_claims(arguments...);
    return "";
  } catch (const Rejection& rejection) {
    return rejection.what();
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(kernel)

BOOST_AUTO_TEST_CASE(optimal_is_claimed_only_where_the_bound_meets_the_true_cost) {
  LabelledInstance graph = labelled_wedge();
  const std::string digest = instance_digest(graph);
  const std::string singletons =
      certificate_text(graph.instance, {0, 1, 0}, "pivot 1\npivot 2\npivot 3\n");
  const auto claim = [&](const std::string& text) {
    return std::get<BoundsClaim>(kernel_claims(graph, {{}, Clustering{0, 1, 0}, {}, false},
                                               replaced(text, digest, instance_digest(graph))));
  };
  const std::string best = replaced(singletons, "cluster 1\ncluster 2\n", "cluster 1 2\n");
  BOOST_TEST(!claim(singletons).is_optimal);
  BOOST_TEST(claim(best).is_optimal);
  BOOST_TEST(claim(best).start_cost.value_or(0) == 3);
  graph.instance.set_capped_pairs({{{1, 2, 1}, 5}});
  BOOST_TEST(claim(best).bounds.cost == 6);
  BOOST_TEST(!claim(best).is_optimal);
}

BOOST_AUTO_TEST_CASE(a_claim_answers_only_its_own_question) {
  const std::vector<mpq_class> dual(3);
  const Clustering start{0, 1, 2};
  const std::vector<std::pair<GraphQuestion, std::string>> fitting{
      {{}, "bounds"},
      {{{}, {}, {}, true}, "covering"},
      {{dual, {}, 1, false}, "separation min-ratio"},
      {{{}, start, 1, false}, "insertion"},
      {{dual, start, 1, false}, ""},
      {{dual, {}, 1, true}, ""},
      {{{}, start, 1, true}, ""}};
  for (const auto& [question, claims] : fitting) {
    for (const std::string claim :
         {"bounds", "covering", "separation", "min-ratio", "insertion", "rounding"}) {
      const std::string reason = kernel_rejection(
          labelled_wedge(), question, "clustercert-certificate 1\nclaim " + claim + "\n");
      BOOST_TEST(contains(reason, contains(claims, claim) ? "cut short" : "another question"),
                 claim << ": " << reason);
    }
  }
}

BOOST_AUTO_TEST_CASE(single_sets_are_not_compared_under_caps) {
  LabelledInstance graph = labelled_wedge();
  graph.instance.set_capped_pairs({{{1, 2, 1}, 5}});
  BOOST_CHECK_THROW(kernel_claims(graph, {std::vector<mpq_class>(3), {}, 1, false},
                                  "clustercert-certificate 1\nclaim separation\n"),
                    InputError);
}

BOOST_AUTO_TEST_CASE(passages_in_order_and_on_threads_give_the_same_reason) {
  const InstanceFile graph = read_instance(source_path("verify/tests/samples/format-1-tree.gr"));
  const Lines whole =
      split_lines(file_content(source_path("verify/tests/samples/format-1-tree.cert")));
  std::mt19937_64 random(14);
  int rejected = 0;
  for (int round = 0; round < 400; ++round) {
    Lines lines = whole;
    for (int edit = 0; edit <= round % 2; ++edit) mutate(lines, random);
    std::string text = joined(lines);
    if (round % 8 == 0) text.resize(random() % text.size());
    const std::string reason = kernel_rejection(graph, GraphQuestion(), text);
    BOOST_TEST_REQUIRE(reason ==
                       kernel_rejection(graph, GraphQuestion(), text, verifier::OnThreads(3)));
    rejected += reason.empty() ? 0 : 1;
  }
  BOOST_TEST(rejected > 200);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
