#include <boost/test/unit_test.hpp>
#include <filesystem>

#include "clustercert/errors.hpp"
#include "core/formats/clustering_file.hpp"
#include "core/formats/dual_file.hpp"
#include "core/formats/instance_file.hpp"
#include "core/model/digest.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

InstanceFile graph_of(const std::string& text) {
  LineReader lines = lines_of(text, "graph");
  return read_instance(lines);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_graph_is_the_same_however_it_is_saved) {
  const std::string digest = instance_digest(graph_of("p cep 3 2\n1 2\n2 3\n"));
  // printf '3 -1\n1\n2\n3\n1 2 1\n2 3 1\n' | sha256sum
  BOOST_TEST(digest == "39b48b517166ad689af238a0c5f103fc00296294ea4d89ea3a9ab7c3b1a08cbc");
  for (const char* text :
       {"c note\r\np cep 3 2\r\n3 2\r\nc note\r\n\r\n2 1", "\xEF\xBB\xBFp cep 3 2\r1 2\r2 3\r",
        "# note\n2\t3\n1\t2\n", "source,target\n1,2\n\"2\",3\n", "Target,Source\n1,2\n3,2\n",
        "1 2\n# part two\r2 3\r",
        "\xEF\xBB\xBFsource,target\n1,2\n\xEF\xBB\xBFsource,target\n2,3\n",
        "1;2\n2;1\n3;3\n3;2\n"}) {
    BOOST_TEST(instance_digest(graph_of(text)) == digest, text);
  }
  BOOST_TEST(instance_digest(graph_of("p cep 4 2\n1 2\n2 3\n")) != digest);
  BOOST_TEST(instance_digest(graph_of("1 2\n2 4\n")) != digest);
}

BOOST_AUTO_TEST_CASE(utf16_is_decoded_across_blocks) {
  std::u16string text = u"\uFEFF";
  for (int line = 0; line < 20'000; ++line) text += u"é \U0001F600\n";
  const std::string bytes(reinterpret_cast<const char*>(text.data()), 2 * text.size());
  const ScratchFolder folder;
  BOOST_TEST(instance_digest(read_instance(folder.write("whole", bytes))) ==
             instance_digest(graph_of("é \U0001F600\n")));
  BOOST_CHECK_THROW(read_instance(folder.write("cut", bytes.substr(0, bytes.size() - 1))),
                    DamagedFile);
}

BOOST_AUTO_TEST_CASE(weights_are_multiples_of_one_unit) {
  const InstanceFile graph = graph_of("source,target,weight\na,b,0.75\nb,c,-1/6\nb,a,3/4\nc,d,0\n");
  BOOST_TEST(graph.unit == mpq_class(1, 12));
  BOOST_TEST(graph.instance.weight(0, 1) == 9);
  BOOST_TEST(graph.instance.weight(1, 2) == -2);
  BOOST_TEST(graph.instance.weight(2, 3) == 0);
  BOOST_TEST(graph.instance.weight(0, 3) == 0);
  BOOST_TEST(instance_digest(graph_of("a b 1 2001\n")) == instance_digest(graph_of("a b\n")));

  LineReader lines = lines_of("a 1/2\nd -1\n");
  BOOST_TEST(read_dual(lines, graph) == std::vector<mpq_class>({6, 0, 0, -12}));
  LineReader twice = lines_of("a 1\na 2\n");
  BOOST_CHECK_THROW(read_dual(twice, graph), InputError);
}

BOOST_AUTO_TEST_CASE(cplib_lists_the_upper_triangle_by_rows) {
  const InstanceFile graph = graph_of("4 \r\n10 -20\t30\r\n\r\n0\r\n50 -60");
  BOOST_TEST(instance_digest(graph) ==
             instance_digest(graph_of("1 2 10\n1 3 -20\n1 4 30\n2 3 0\n2 4 50\n3 4 -60\n")));
  BOOST_TEST(graph.has_cplib_value);
  BOOST_TEST(listed_total(graph.instance, 1) * graph.unit == 90);
  BOOST_TEST(graph.unit == 10);
}

BOOST_AUTO_TEST_CASE(an_empty_edge_list_is_a_graph_with_a_note) {
  BOOST_TEST(notes_of(graph_of("# nothing\n")) == "graph: found no vertices");
}

BOOST_AUTO_TEST_CASE(loops_and_repeats_are_reported) {
  const InstanceFile graph = graph_of("a b\nb a\nc c\n");
  BOOST_TEST(graph.instance.vertex_count() == 3);
  BOOST_TEST(graph.instance.listed_pair_count() == 1);
  BOOST_TEST(notes_of(graph) == "graph: dropped 1 loop, merged 1 repeated pair");
}

BOOST_AUTO_TEST_CASE(a_bad_graph_is_refused_with_line_and_cause) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"p cep 3 2\n1 2\n2 4\n", "graph:3: '4' is not a vertex"},
      {"p cep 3 2\n1 2\n", "graph:2: the 'p' line promises 2 edges"},
      {"p cep 3 1\n1 2\n2 3\n", "graph:3: the 'p' line promises 1 edge"},
      {"p cep 3 1\n1 2 3\n", "graph:2: expected"},
      {"p cep 1000000000000000000 0\n", "graph:1: the header promises more than the limit"},
      {"p td 3 1\n1 2\n", "graph:1: expected 'p cep"},
      {"a b\nc\n", "graph:2: expected two labels"},
      {"1 2\r\n2, 3\r\n", "all rows need one separator"},
      {"clustercert-certificate 1\n", "the graph comes first"},
      {"a b 5\nb c\n", "graph:2: this row has nothing in column 3"},
      {"a b\nb c 5\n", "graph:2: this row has 3 cells"},
      {"3\n1 2\n", "graph:2: read as CP-Lib, 3 vertices need 3 weights, but the file ends after 2"},
      {"2\n1 2\n", "but there are more"},
      {"a b 0,5\n", "graph:1: two separators fit"},
      {"a\tb\t2\t1999\nb\tc\t\t2000\n", "graph:2: this row has 3 cells"},
      {"a,#b\n#b,c\n", "graph:2: '#b' is a vertex"},
      {"a b heavy\n", "graph:1: 'heavy' in column 3 is not"},
      {"a b 1\nc d 1\nb a 2\n", "graph:3: the pair 'a' 'b' has another weight in line 1"},
      {"source,target,year\na,b,1999\n", "3 'year'; pass --weight NAME"}};
  for (const auto& bad : cases) {
    BOOST_TEST(contains(input_error_of([&] { graph_of(bad.first); }), bad.second), bad.first);
  }
}

BOOST_AUTO_TEST_CASE(labels_survive_a_clustering_file) {
  const InstanceFile graph = graph_of("7,007\n\"a, b\",\"say \"\"x\"\"\"\n\"#1\",é\n");
  const Clustering clustering{0, 1, 0, 1, 2, 2};
  const ScratchFolder folder;
  for (const char* name : {"plain", "packed.gz", "packed.zst"}) {
    OutputFile file(folder.path(name));
    write_clustering(file, clustering, graph.labels);
    file.commit();
    LineReader lines(folder.path(name));
    BOOST_TEST(read_clustering(lines, graph) == clustering);
  }
}

BOOST_AUTO_TEST_CASE(a_bad_clustering_file_names_the_vertex) {
  const auto error = [](const char* text) {
    LineReader lines = lines_of(text);
    return input_error_of([&] {
      read_clustering(lines, {Instance(2, {}, -1, {0, 1}), Labels(2)});
    });
  };
  BOOST_TEST(contains(error("1 a\n"), "'2' has no cluster"));
  BOOST_TEST(contains(error("1 a\n2 a\n1 b\n"), "text:3: vertex '1' is already"));
  BOOST_TEST(contains(error("1 a\n2 a\n"), "the seeds '1' and '2'"));
  BOOST_TEST(contains(error("1 a\n3 a\n"), "'3'"));
}

BOOST_AUTO_TEST_CASE(an_unfinished_output_leaves_the_old_file) {
  const ScratchFolder folder;
  const std::string path = folder.write("result", "old\n");
  OutputFile(path).write(std::string(1 << 22, 'x'));
  BOOST_TEST(file_content(path) == "old\n");
  BOOST_TEST(std::distance(std::filesystem::directory_iterator(folder.path("")), {}) == 1);
  BOOST_CHECK_THROW(OutputFile(folder.path("missing/result")), InputError);
}

BOOST_AUTO_TEST_CASE(an_instance_refuses_weights_that_could_overflow) {
  const Weight half = Instance::kMaxTotalWeight / 2;
  BOOST_CHECK_NO_THROW(Instance(3, {{0, 1, half}, {1, 2, -half}}, 0));
  BOOST_CHECK_THROW(Instance(3, {{0, 1, half}, {1, 2, -half}}, -1), InputError);
}

}  // namespace clustercert::testing
