// Which modularity a file is read for, and how its loops and parallel edges count.
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

/// As in "directed: 1 2 1, 2 1 3", with the vertices' numbers.
std::string arcs_read(const std::string& text, const std::string& options = "") {
  const InstanceFile graph = read_text(text, flags("--modularity " + options));
  std::string arcs;
  for (const auto [first, second, index] : graph.network->arcs) {
    arcs += (arcs.empty() ? "" : ", ") + std::to_string(first + 1) + " " +
            std::to_string(second + 1) + " " + graph.network->weights[index].get_str();
  }
  return (graph.network->is_directed ? "directed: " : "undirected: ") + arcs;
}

std::string gml_with(const std::string& heading) {
  return "graph [ " + heading +
         " node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ]"
         " edge [ source 2 target 1 ] edge [ source 3 target 2 ] ]";
}

const char* const kSomeBothWays = "a b\nb a\nc b\n";
const char* const kArcs = "directed: 1 2 1, 2 1 1, 3 2 1";
const char* const kEachPairOnce = "undirected: 1 2 1, 2 3 1";
const char* const kEachRowAnEdge = "undirected: 1 2 2, 2 3 1";

}  // namespace

BOOST_AUTO_TEST_SUITE(direction)

BOOST_AUTO_TEST_CASE(a_list_is_undirected_if_no_pair_or_every_pair_stands_in_both_directions) {
  BOOST_TEST(arcs_read("a b\nc b\n") == kEachPairOnce);
  BOOST_TEST(arcs_read("a b\nb a\nc b\nb c\n") == kEachPairOnce);
  BOOST_TEST(arcs_read("a b\nb a\nb b\n") == "undirected: 1 2 1, 2 2 1");
  BOOST_TEST(arcs_read("a b\nc b\n", "--directed") == "directed: 1 2 1, 3 2 1");
}

BOOST_AUTO_TEST_CASE(rows_that_may_be_arcs_need_a_flag) {
  for (const char* text :
       {kSomeBothWays, ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,1,0\n", "p edge 3 3\ne 1 2\ne 2 1\ne 3 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n3 2\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1\n2 1 1\n3 2 1\n",
        "%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n1\n0\n1\n0\n0\n0\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    require_refused(text, "--directed to take the rows as arcs, or --undirected",
                    flags("--modularity"));
    BOOST_TEST(arcs_read(text, "--directed") == kArcs);
    BOOST_TEST(arcs_read(text, "--undirected") == kEachPairOnce);
    BOOST_TEST(arcs_read(text, "--repeats sum") == kEachRowAnEdge);
  }
  require_refused("a b 1\nb a 2\n", "--directed", flags("--modularity"));
  require_refused("a b 1\nb a 2\n", "--repeats", flags("--modularity --undirected"));
}

BOOST_AUTO_TEST_CASE(only_the_entries_of_a_matrix_may_differ_by_rounding) {
  for (const char* list :
       {"a b 0.0000001\nb a 0.0000009\nb c 1\nc b 1\n", "a b 0.5\na b 0.5\nb a 1.0000001\n",
        "p edge 2 2\ne 1 2 1\ne 2 1 1.0000001\n"}) {
    require_refused(list, "--directed to keep the two directions apart", flags("--modularity"));
    require_refused(list, "another weight", flags("--modularity --undirected"));
  }
  BOOST_TEST(arcs_read("a b 0.0000001\nb a 0.0000009\n", "--directed") ==
             "directed: 1 2 1/10000000, 2 1 9/10000000");
  BOOST_TEST(arcs_read("a b 0.5\nb a 1/2\n") == "undirected: 1 2 1/2");
  BOOST_TEST(arcs_read(",a,b\na,0,1\nb,1.0000001,0\n") == "undirected: 1 2 10000001/10000000");
}

BOOST_AUTO_TEST_CASE(edges_beside_arcs_count_as_they_do_alone) {
  const std::string edges = "*Edges\n2 3 1\n3 2 1\n3 3 5\n";
  const std::string mixed = "*Vertices 3\n*Arcs\n1 2 1\n" + edges;
  for (const char* options : {"--undirected", "--undirected --repeats sum"}) {
    BOOST_TEST(arcs_read(mixed, options) == "undirected: 1 2 1, 2 3 2, 3 3 5");
    BOOST_TEST(arcs_read("*Vertices 3\n" + edges, options) == "undirected: 2 3 2, 3 3 5");
  }
  BOOST_TEST(arcs_read(mixed) == "directed: 1 2 1, 2 3 2, 3 2 2, 3 3 10");
  BOOST_TEST(arcs_read(mixed + "*Arcs\n2 3 4\n3 2 4\n", "--undirected") ==
             "undirected: 1 2 1, 2 3 6, 3 3 5");
  const ReadOptions undirected = flags("--modularity --undirected");
  require_refused(mixed + "*Arcs\n3 2 4\n", "another weight", undirected);
  BOOST_TEST(contains(notes_of(read_text(mixed, undirected)), "parallel edges of 1 pair "));
}

BOOST_AUTO_TEST_CASE(a_loop_has_one_weight_in_a_matrix_and_in_a_list) {
  for (const char* text :
       {",a,b\na,3,1\nb,1,0\n", "a a 3\na b 1\nb a 1\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 3\n1 2 1\n2 1 1\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(arcs_read(text) == "undirected: 1 1 3, 1 2 1");
    // These two have one modularity: each arc of the second weighs twice that of the first.
    BOOST_TEST(arcs_read(text, "--directed") == "directed: 1 1 3, 1 2 1, 2 1 1");
    BOOST_TEST(arcs_read(text, "--repeats sum") == "undirected: 1 1 3, 1 2 2");
  }
}

BOOST_AUTO_TEST_CASE(a_matrix_is_undirected_only_if_it_is_symmetric_or_a_triangle) {
  BOOST_TEST(arcs_read(",c,b,a\nc,0,1,0\nb,1,0,1\na,0,1,0\n") == kEachPairOnce);
  BOOST_TEST(arcs_read(",b,c,a\nb,0,1,1\nc,0,0,0\na,0,0,0\n") == kEachPairOnce);
  for (const char* cycle :
       {",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n3 1\n"})
    require_refused(cycle, "the matrix is no triangle", flags("--modularity"));
}

BOOST_AUTO_TEST_CASE(a_format_that_states_arcs_is_directed) {
  for (const std::string& text : std::initializer_list<std::string>{
           gml_with("directed 1"), "*Vertices 3\n*Arcs\n1 2\n2 1\n3 2\n",
           "*Vertices 3\n*Edges\n1 2\n*Arcs\n3 2\n", "*Vertices 3\n*Matrix\n0 1 0\n1 0 0\n0 1 0\n",
           "% asym unweighted\n1 2\n2 1\n3 2\n", "p sp 3 3\na 1 2 1\na 2 1 1\na 3 2 1\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(arcs_read(text) == kArcs);
    BOOST_TEST(arcs_read(text, "--undirected") == kEachPairOnce);
  }
}

BOOST_AUTO_TEST_CASE(a_format_that_states_edges_is_undirected) {
  for (const std::string& text : std::initializer_list<std::string>{
           gml_with(""), gml_with("directed 0"), "*Vertices 3\n*Arcs\n*Edges\n1 2\n2 1\n3 2\n",
           "% sym unweighted\n1 2\n2 1\n3 2\n", "p cep 3 3\n1 2\n2 1\n3 2\n",
           "3 2 1\n2 2\n1 2 3 1\n2 1\n",
           "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 1\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    for (const char* options : {"", "--directed", "--undirected"})
      BOOST_TEST(arcs_read(text, options) == kEachRowAnEdge);
  }
  BOOST_TEST(arcs_read("*Vertices 3 1\n*Matrix\n1 2\n", "--directed") ==
             "undirected: 1 2 1, 1 3 2");
}

BOOST_AUTO_TEST_CASE(parallel_edges_and_loops_add_up) {
  const char* const rows = "a b\na b\nb b\nb b\nb b\n";
  BOOST_TEST(arcs_read(rows) == "undirected: 1 2 2, 2 2 3");
  BOOST_TEST(arcs_read(rows, "--directed") == "directed: 1 2 2, 2 2 3");
  BOOST_TEST(arcs_read(rows, "--repeats max") == "undirected: 1 2 1, 2 2 1");
  BOOST_TEST(arcs_read("a b 1\na b 2\nb a 3\n") == "undirected: 1 2 3");
  BOOST_TEST(arcs_read("a b 1\na b 2\nb a 5\n", "--directed --repeats min") ==
             "directed: 1 2 1, 2 1 5");
  BOOST_TEST(
      contains(notes_of(read_text(rows, flags("--modularity"))), "parallel edges of 2 pairs"));
}

BOOST_AUTO_TEST_CASE(two_tables_have_arcs_from_left_to_right) {
  BOOST_TEST(arcs_read("a a\na b\n", "--two-tables") == "directed: 1 2 1, 1 3 1");
  BOOST_TEST(arcs_read("a a\na b\n", "--two-tables --undirected") == "undirected: 1 2 1, 1 3 1");
  require_refused("source_dataset_l,unique_id_l,source_dataset_r,unique_id_r\nx,1,y,1\ny,1,x,2\n",
                  "stands in both columns", flags("--modularity --two-tables"));
}

BOOST_AUTO_TEST_CASE(the_flags_need_modularity_and_exclude_each_other) {
  require_refused("a b\n", "--directed needs --modularity", flags("--directed"));
  require_refused("a b\n", "--undirected needs --modularity", flags("--undirected"));
  require_refused("a b\n", "exclude each other", flags("--modularity --directed --undirected"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
