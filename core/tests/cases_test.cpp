// Small files in the shapes of users' own, each with the graph that its owner means.
#include "core/formats/clustering_file.hpp"
#include "core/tests/best_clusters.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

InstanceFile read_case(const std::string& file, const std::string& options) {
  return read_instance(source_path("core/tests/cases/" + file), flags(options));
}

std::string start_of_case(const std::string& file, const std::string& start) {
  const InstanceFile graph = read_case(file, "");
  LineReader lines(source_path("core/tests/cases/" + start));
  return clusters_text(graph.labels, read_clustering(lines, graph));
}

struct RightReading {
  const char* file;
  const char* options;
  Vertex vertices;
  std::size_t edges;
  const char* optimum;
  const char* note = "";
};

struct RightRefusal {
  const char* file;
  const char* options;
  const char* part;
  const char* wrong_advice = "--format pace";
};

}  // namespace

BOOST_AUTO_TEST_SUITE(cases)

BOOST_AUTO_TEST_CASE(each_file_gives_the_graph_that_is_meant) {
  for (const RightReading& right : std::initializer_list<RightReading>{
           {"bad-value-advice/signs.csv", "", 3, 3, "1"},
           {"bad-value-advice/percent.csv", "--threshold 0.5", 3, 3, "3/10"},
           {"bad-value-advice/percent.csv", "--threshold 50%", 3, 3, "3/10"},
           {"both-directions-differ/blast.tsv", "--columns 1,2,12 --threshold 100 --repeats mean",
            4, 2, "1"},
           {"both-directions-differ/blast.tsv",
            "--columns 1,2,12 --threshold 100 --round-weights sign", 4, 2, "1"},
           {"both-directions-differ/ani.tsv", "--columns 1,2,3 --threshold 95 --repeats min", 2, 1,
            "0"},
           {"both-directions-differ/trust.csv", "--missing neutral --repeats sum", 3, 3, "1"},
           {"both-directions-differ/out.signed", "--missing neutral --repeats sum", 3, 3, "0"},
           {"both-directions-differ/last-digit.csv", "--round-weights 3", 3, 2, "1/2"},
           {"count-then-edges/path.txt", "--skip-rows 1", 4, 3, "1"},
           {"count-then-edges/signed.txt", "--skip-rows 1", 6, 5, "2"},
           {"distances/dist.csv", "--threshold 0.05 --distances", 3, 3, "0"},
           {"distances/dist.csv", "--threshold 0.05 --columns 1,2,3", 3, 3, "1/25",
            "larger values attract (--distances"},
           {"distances/mash.tsv", "--columns 1,2,3 --threshold 0.05 --distances", 3, 3, "0"},
           {"guessed-layout/names.csv", "--separator comma", 3, 2, "1"},
           {"guessed-layout/metis", "--format metis", 4, 3, "0"},
           {"header-that-is-an-edge/g.txt", "--skip-rows 0", 4, 4, "1"},
           {"isolated-vertices/lone.csv", "", 4, 2, "1"},
           {"konect-header/counted.txt", "", 4, 3, "3"},
           {"konect-header/repeated.txt", "", 4, 3, "3", "--format edges"},
           {"legacy-encoding/g.csv", "--encoding windows-1258", 3, 3, "0"},
           {"legacy-encoding/g.csv", "--encoding windows-1255", 3, 3, "0"},
           {"legacy-encoding/g.csv", "--encoding latin-1", 3, 3, "0"},
           {"lookalike-labels/nbsp.csv", "", 4, 2, "0", "as different vertices"},
           {"lookalike-labels/nfd.csv", "", 4, 2, "0", "as different vertices"},
           {"matrix-csv/cor.csv", "", 3, 3, "3/5"},
           {"matrix-csv/array.mtx", "", 3, 3, "3/5"},
           {"matrix-csv/gephi.csv", "", 5, 4, "1"},
           {"matrix-csv/adj4.txt", "", 4, 4, "1"},
           {"matrix-csv/triangle.phy", "--threshold 95", 4, 6, "0"},
           {"matrix-market-zero/g.mtx", "--threshold 0.1", 3, 3, "1/10"},
           {"multicut-header/cycle.txt", "", 4, 4, "1"},
           {"multicut-header/path.txt", "", 4, 3, "0"},
           {"other-formats-unnamed/g.col", "", 5, 3, "1"},
           {"other-formats-unnamed/counts.txt", "--skip-rows 1 --missing neutral", 4, 4, "1"},
           {"pajek/counted.net", "", 4, 2, "1"},
           {"pajek/usual.net", "", 3, 3, "1"},
           {"pajek/bare.net", "", 5, 4, "1"},
           {"pandas-header-as-edge/stack.csv", "--threshold 0.5", 3, 3, "3/10"},
           {"pandas-header-as-edge/numbered.csv", "--threshold 0.5 --skip-rows 1", 3, 3, "3/10"},
           {"quoted-line-break/pairs.csv", "--threshold 0.5 --columns 1,2,3", 3, 3, "3/10"},
           {"quoted-line-break/pairs.csv", "--threshold 0.5", 3, 3, "3/10"},
           {"two-tables-same-ids/splink.csv", "--threshold 0.5", 6, 3, "0"},
           {"two-tables-same-ids/splink.csv", "--threshold 0.5 --columns 5,6,2", 6, 3, "0"},
           {"two-tables-same-ids/clash.csv",
            "--columns unique_id_l,unique_id_r,match_probability --threshold 0.5", 6, 3, "0"},
           {"two-tables-same-ids/mapping.csv", "--two-tables", 6, 3, "0"},
           {"unknown-score-header/links.txt", "--threshold 700", 3, 2, "1"},
           {"unknown-score-header/links.txt", "--columns 1,2,3 --threshold 700", 3, 2, "1"},
           {"unknown-score-header/export.tsv",
            "--columns node1,node2,combined_score --threshold 0.5", 3, 2, "3/10"},
           {"wrong-column-advice/splink.csv", "--threshold 0.5 --round-weights 4", 5, 5,
            "3333/10000"},
           {"wrong-column-advice/magellan.csv", "--threshold 0.5 --columns 2,3,4", 3, 2, "2/5",
            "--two-tables"}}) {
    BOOST_TEST_CONTEXT(right.file << " " << right.options) {
      // The optima are for unlisted pairs at −1, unless the options or a header make them neutral.
      const std::string missing = contains(right.file, "multicut") ? "" : "--missing -1 ";
      const InstanceFile graph = read_case(right.file, missing + right.options);
      BOOST_TEST(graph.instance.vertex_count() == right.vertices);
      BOOST_TEST(graph.instance.listed_pair_count() == right.edges);
      BOOST_TEST(mpq_class(exhaustive_optimum(graph.instance) * graph.unit).get_str() ==
                 right.optimum);
      BOOST_TEST(contains(notes_of(graph), right.note), notes_of(graph));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_columns_that_are_meant_are_used_and_named) {
  for (const auto& [file, options, clusters, columns] :
       std::initializer_list<std::array<std::string, 4>>{
           {"features.csv", "--threshold 0.5 --columns 1,2,score", "0 1 2 | 3 | 4", "1,2,score,"},
           {"custom-id.csv", "--threshold 0.5", "p1 p2 | p3 p4 | p5",
            "nhs_number_l,nhs_number_r,match_probability,"},
           {"deterministic.csv", "", "1 2 3 | 4 5", "unique_id_l,unique_id_r,"},
           {"predictions.csv", "--threshold 1", "1 2 | 3 4",
            "unique_id_l,unique_id_r,match_weight,"},
           {"predictions.csv", "--threshold 0.999", "1 | 2 | 3 | 4",
            "unique_id_l,unique_id_r,match_probability,"},
           {"signed.gml", "--weight sign", "0 1 | 2 3", "source,target,sign,"}}) {
    const InstanceFile graph = read_case("wrong-columns/" + file, options);
    std::string named;
    for (const std::string& column : graph.columns) named += column + ",";
    BOOST_TEST(named == columns);
    BOOST_TEST(best_clusters(graph) == clusters);
  }
  BOOST_TEST(start_of_case("wrong-columns/predictions.csv", "wrong-columns/clusters.csv") ==
             "1 2 | 3 4");
}

BOOST_AUTO_TEST_CASE(formats_are_read_as_their_writers_write_them) {
  for (const auto& [file, options, meaning] : std::initializer_list<std::array<std::string, 3>>{
           {"comments.txt", "", "0 1 2.5\n1 2 -1\n0 2 1\n"},
           {"no-count.net", "", "a b\nb c\n"},
           {"title.net", "", "a b\na c\n"},
           {"wrapped.phy", "--distances --threshold 0.5",
            "Alpha Beta 0.1\nAlpha Gamma 0.9\nBeta Gamma 0.8\n"},
           {"bars.csv", "--separator bar", "Desk lamp|\"Lamp\"|0.9\nLight|Desk lamp|0.8\n"}}) {
    BOOST_TEST(instance_digest(read_case("formats-as-written/" + file, options)) ==
                   instance_digest(read_text(meaning, flags(options))),
               file);
  }
  // As networkx has it.
  const InstanceFile parallel = read_case("formats-as-written/multi.gml", "--modularity");
  mpq_class best = -1;
  for (const Clustering& clustering : allowed_clusterings(parallel.instance))
    best = std::max(best, modularity_of(*parallel.network, clustering));
  BOOST_TEST(best == mpq_class(4, 25));
  BOOST_TEST(start_of_case("formats-as-written/six.net", "formats-as-written/six.clu") ==
             "1 2 3 | 4 5 6");
}

BOOST_AUTO_TEST_CASE(each_refusal_names_its_cause_and_a_flag_that_helps) {
  for (const RightRefusal& right : std::initializer_list<RightRefusal>{
           {"bad-value-advice/na.csv", "", "na.csv:2: this row has no weight ('NA' in", "--"},
           {"both-directions-differ/blast.tsv", "", "--columns 1,2,12"},
           {"both-directions-differ/blast.tsv", "--columns 1,2,12 --threshold 100", "--repeats",
            "--columns"},
           {"both-directions-differ/trust.csv", "--missing neutral", "--repeats", "--columns"},
           {"both-directions-differ/out.signed", "--missing neutral", "--repeats", "--columns"},
           {"count-then-edges/path.txt", "", "--skip-rows 1 if they are edges, or --format cplib"},
           {"count-then-edges/signed.txt", "", "--skip-rows 1"},
           {"distances/dist.csv", "--threshold 0.05", "pass --distances", "--threshold"},
           {"guessed-layout/names.csv", "", "--separator comma"},
           {"guessed-layout/metis", "", "--format metis"},
           {"header-that-is-an-edge/g.txt", "", "--skip-rows"},
           {"konect-header/cut.txt", "", "cut short"},
           {"other-formats-unnamed/counts.txt", "--missing neutral", "--skip-rows", "--format"},
           {"other-formats-unnamed/n.sif", "", ".sif is not read"},
           {"other-formats-unnamed/g.json", "", ".json is not read"},
           {"other-formats-unnamed/g.jsonl", "", ".jsonl is not read"},
           {"other-formats-unnamed/g.adjlist", "", ".adjlist is not read"},
           {"two-tables-same-ids/mapping.csv", "", "--two-tables"},
           {"pandas-header-as-edge/numbered.csv", "--threshold 0.5", "--skip-rows"},
           {"wrong-column-advice/ani.tsv", "", "pass --weight NAME"},
           {"wrong-column-advice/magellan.csv", "--threshold 0.5", "--two-tables"},
           {"wrong-column-advice/labelled.csv", "", "2 'qid1', 3 'qid2', 4 'is_duplicate'"},
           {"wrong-column-advice/cytoscape.csv", "", "which columns hold the labels"},
           {"wrong-columns/features.csv", "--threshold 0.5", "the columns are 1 (an index)"},
           {"wrong-columns/signed.gml", "", "--weight"},
           {"formats-as-written/bars.csv", "", "--separator bar"},
           {"formats-as-written/lifted.txt", "", "lifted multicut"},
           {"formats-as-written/total.csv", "--threshold 0.5", "nothing in the column"}}) {
    const std::string error = input_error_of([&] { read_case(right.file, right.options); });
    BOOST_TEST((contains(error, right.part) && !contains(error, right.wrong_advice)),
               std::string(right.file) + " gave: " + error);
  }
}

// The digests are those in the certificates that version 0.1.0 wrote for these files. Its unlisted
// pairs weighed −1 by default.
BOOST_AUTO_TEST_CASE(a_flag_gives_each_earlier_misreading) {
  for (const auto& [file, options, digest] : std::initializer_list<std::array<const char*, 3>>{
           {"count-then-edges/path.txt", "--format cplib", "3359088b5f7b1a8a"},
           {"guessed-layout/names.csv", "--separator semicolon", "eb1a275fbcf88cc7"},
           {"guessed-layout/metis", "--format edges", "e24cb030cb762548"},
           {"header-that-is-an-edge/g.txt", "--skip-rows 1", "637758620ef5f0d6"},
           {"konect-header/repeated.txt", "--format edges", "0326ebd3e1ed2b1d"},
           {"konect-header/cut.txt", "--format edges", "b94bd9111f99e7f9"},
           {"matrix-csv/adj4.txt", "--format edges", "5e812ddf47a9748e"},
           {"matrix-market-zero/g.mtx", "--threshold 0.1 --zeros unlisted", "d627710af1453962"},
           {"multicut-header/cycle.txt", "--format edges", "a2f55bfc6999caef"},
           {"multicut-header/cycle.txt", "--missing neutral", "b83c8f0aef9ce4f5"},
           {"pajek/counted.net", "--format edges", "af28825207eff36c"},
           {"pandas-header-as-edge/stack.csv", "--threshold 0.5 --skip-rows 0", "f3a79acb78a2b7ae"},
           {"two-tables-same-ids/splink.csv",
            "--columns unique_id_l,unique_id_r,match_probability --format edges",
            "084ec0f55e41c225"},
           {"two-tables-same-ids/mapping.csv", "--columns 1,2", "b94bd9111f99e7f9"}}) {
    const InstanceFile graph = read_case(file, std::string("--missing -1 ") + options);
    BOOST_TEST(instance_digest(graph).starts_with(digest), file);
  }
}

BOOST_AUTO_TEST_CASE(splink_s_long_floats_need_no_rounding_flag) {
  const InstanceFile graph = read_case("round-weights-advice/pred.csv", "--threshold 0.5");
  BOOST_TEST(graph.instance.vertex_count() == 599);
  BOOST_TEST(graph.instance.listed_pair_count() == 1415);
  BOOST_TEST(!graph.instance.is_integral());
  BOOST_TEST(graph.rounding_error() == 0);
}

BOOST_AUTO_TEST_CASE(another_tool_s_clustering_can_add_the_vertices_without_pairs) {
  const InstanceFile graph =
      read_case("isolated-vertices/g.txt",
                "--vertices " + source_path("core/tests/cases/isolated-vertices/start.csv"));
  BOOST_TEST(instance_digest(graph) ==
             instance_digest(read_text("a b\nb c\na c\nc d\nd e\nf f\n")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
