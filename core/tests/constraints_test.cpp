// The reading of constraints, of the unlisted weight, and of a graph for modularity.
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

const char* const kChain = "a b 2\nb c 3\nc d -1\nd e 1\n";

struct PairFiles : ScratchFolder {
  ReadOptions pairs(const std::string& together, const std::string& apart = "") const {
    return {.together = write("together", together), .apart = write("apart", apart)};
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(constraint_reading, PairFiles)

BOOST_AUTO_TEST_CASE(files_and_infinite_weights_mean_the_same) {
  const char* const infinite = "a b 2\na b -inf\nb c 3\nc d -1\nd e 1\na e Inf\n";
  for (const char* together : {"a e\n", "e a\na e\nc c\n", "\xef\xbb\xbfsource,target\r\na,e\r\n",
                               "# known\n\"a\";\"e\"", ",0,1\n0,a,e\n"})
    require_same(infinite, {kChain}, pairs(together, "b\ta\n"));
  BOOST_TEST(read_text(kChain, pairs("a e\n", "a b\n")).edge_count() == 4);
}

BOOST_AUTO_TEST_CASE(with_two_tables_a_bare_id_is_of_its_column) {
  const std::string digest =
      instance_digest(read_text("1 1 2\n2 2 3\n1 2 -1\n1 2 inf\n", flags("--two-tables")));
  for (const ReadOptions& options :
       {pairs("1 2\n"), pairs("right:2 left:1\n"), pairs("r_id,l_id\n2,1\n"),
        pairs("right,left\n2,1\n"), pairs("left,right\n1,2\n"),
        ReadOptions{.together_pairs = {{"1", "2"}}}}) {
    BOOST_TEST(instance_digest(read_text("1 1 2\n2 2 3\n1 2 -1\n",
                                         with("two-tables", "true", options))) == digest);
  }
}

BOOST_AUTO_TEST_CASE(an_infinite_distance_parts) {
  require_same("a b -inf\nb c 1\n", {"a b inf\nb c 1\n"}, flags("--distances --threshold 2"), "-2");
}

BOOST_AUTO_TEST_CASE(a_constrained_pair_weighs_what_it_would_without_the_constraint) {
  ReadOptions options = pairs("c d\na e\n", "a b\nb d\n");
  options.missing = "-0.5";
  const InstanceFile graph = read_text(kChain, options);
  for (const auto& [u, v, weight, sign] :
       std::initializer_list<std::tuple<Vertex, Vertex, mpq_class, Weight>>{
           {2, 3, -1, 1}, {0, 4, {-1, 2}, 1}, {0, 1, 2, -1}, {1, 3, {-1, 2}, -1}, {1, 2, 3, 0}}) {
    BOOST_TEST(weight_read(graph, u, v) == weight);
    BOOST_TEST(graph.instance.constraint_on(u, v) == sign);
  }
}

BOOST_AUTO_TEST_CASE(an_infinite_row_leaves_the_weight_to_the_finite_rows_beside_it) {
  const std::string rows = "a b -5\nb a inf\na b 2\nb c 1\n";
  for (const auto& [how, weight] : std::initializer_list<std::pair<std::string, mpq_class>>{
           {"sum", -3}, {"mean", {-3, 2}}, {"max", 2}, {"min", -5}}) {
    const InstanceFile graph = read_text(rows, flags("--repeats " + how));
    BOOST_TEST(weight_read(graph, 0, 1) == weight, how);
    BOOST_TEST(graph.instance.constraint_on(0, 1) == 1);
    BOOST_TEST(graph.edge_count() == 2);
  }
  require_refused(rows, "--repeats");
  BOOST_TEST(weight_read(read_text("a b -inf\nb a 0.9\n", flags("--threshold 0.5")), 0, 1) ==
             mpq_class(2, 5));
  // Alone, it has no weight, and no threshold gives it one.
  for (const char* options : {"--missing -3", "--threshold 0.5"})
    BOOST_TEST(weight_read(read_text("a b inf\nb c 1\n", flags(options)), 0, 1) == 0);
  require_refused("a b inf\nb a -inf\n", "graph:2", flags("--repeats sum"));
}

BOOST_AUTO_TEST_CASE(an_infinite_entry_does_not_excuse_a_matrix_that_is_not_symmetric) {
  require_refused(",a,b,c\na,0,1e-7,inf\nb,-5e-7,0,0\nc,inf,0,0\n", "--repeats",
                  flags("--format matrix"));
}

BOOST_AUTO_TEST_CASE(a_contradiction_names_its_chain) {
  const ReadOptions options = pairs("a e\nd c\ne d\na b\n", "\nc a\n");
  const std::string place = "' (" + options.together;
  require_refused(kChain,
                  "'a' and 'c' must be apart (" + options.apart +
                      ":2), but pairs that must be together join them: 'a' 'e" + place +
                      ":1), 'e' 'd" + place + ":3), 'd' 'c" + place + ":2)",
                  options);
  require_refused(kChain, "'b' cannot be apart from itself", pairs("", "b b\n"));
  require_refused(kChain, "the seeds 'a' and 'c' must be apart",
                  with("seeds", write("seeds", "a\nc\n"), pairs("a b\nb c\n")));
}

BOOST_AUTO_TEST_CASE(no_row_of_a_pair_file_is_passed_over) {
  require_refused(kChain, "together:1: 'p' is not a vertex", pairs("p q\na b\n"));
  require_refused(kChain, "together:2: expected two labels", pairs("a b\nb c 0\n"));
  require_refused(kChain, "together:1: expected two labels", pairs("a\n"));
  BOOST_TEST(contains(notes_of(read_text(kChain, pairs("a,e\n#N/A,b\n"))), "from line 2"));
  BOOST_TEST(contains(notes_of(read_text("0 1\n1 2\n", pairs("0,1\n"))), "pandas"));
}

BOOST_AUTO_TEST_CASE(the_unlisted_weight_is_any_number_up_to_0) {
  const InstanceFile graph = read_text(kChain, flags("--missing -0.75"));
  BOOST_TEST(graph.instance.missing_weight() * graph.unit == mpq_class(-3, 4));
  BOOST_TEST(graph.instance.weight(0, 1) * graph.unit == 2);
  require_same(kChain, {kChain}, flags("--missing -1.0"), "negative");
  require_refused(kChain, "--missing", flags("--missing 0.1"));
  require_refused(kChain, "--missing", flags("--missing none"));
}

BOOST_AUTO_TEST_CASE(modularity_refuses_what_it_cannot_mean) {
  require_refused(kChain, "'c' 'd' has a negative weight", flags("--modularity"));
  require_refused("a b 0\n", "needs an edge of positive weight", flags("--modularity"));
  require_refused("a b inf\n", "--together", flags("--modularity"));
  require_refused("a b\n", "--resolution needs --modularity", flags("--resolution 2"));
  require_refused("a b\n", "from 0 to", flags("--modularity --resolution -1"));
  require_refused("a b\n", "leave out --missing", flags("--modularity --missing -1"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
