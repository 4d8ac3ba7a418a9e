// Made-up files in the layouts of other tools, with the options of the table "Recipes" in
// docs/input.md. Each must have one best clustering, which is the one that its data were made from.
#include "core/formats/clustering_file.hpp"
#include "core/tests/best_clusters.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

std::string recipe_file(const std::string& name) {
  return source_path("core/tests/cases/recipes/" + name);
}

void require_clusters(const std::vector<std::string>& files, const std::string& options,
                      const std::string& clusters) {
  for (const std::string& file : files) {
    BOOST_TEST_INFO(file << " " << options);
    BOOST_TEST(best_clusters(read_instance(recipe_file(file), flags(options))) == clusters);
  }
}

/// The same, for options that the manual must have word for word.
void require_recipe(const std::vector<std::string>& files, const std::string& options,
                    const std::string& clusters) {
  BOOST_TEST(contains(file_content(source_path("docs/input.md")), "`" + options + "`"), options);
  require_clusters(files, options, clusters);
}

std::string start_read(const std::string& file, const ReadOptions& options,
                       const std::string& start) {
  const InstanceFile graph = read_instance(recipe_file(file), options);
  LineReader lines(recipe_file(start));
  return clusters_text(graph.labels, read_clustering(lines, graph));
}

const char* const kHitOptions = "--columns 1,2,12 --threshold 100 --repeats max";
const char* const kFamilies = "glb1 glb2 | kin1 kin2 kin3 | orf1";

}  // namespace

BOOST_AUTO_TEST_SUITE(recipes)

BOOST_AUTO_TEST_CASE(record_linkage) {
  require_recipe({"scores.csv"}, "--threshold 0.5", "a b c | d e | f");
  require_recipe({"splink.csv"}, "--threshold 0.5", "1 2 3 | 4 5 | 6");
  require_clusters({"splink.csv"}, "", "1 2 3 | 4 5 | 6");
  require_recipe({"magellan.csv"},
                 "--two-tables --columns ltable_id,rtable_id,proba --threshold 0.5",
                 "left:1 right:2 | left:2 right:1 | left:3 | right:3");
}

BOOST_AUTO_TEST_CASE(proteins) {
  require_recipe({"blast-6.tsv", "blast-7.tsv"}, kHitOptions,
                 "1|KIN1 2|KIN2 3|KIN3 | 4|GLB1 5|GLB2 | 6|ORF1");
  require_recipe({"mmseqs.m8"}, kHitOptions, kFamilies);
  require_recipe({"string-links.txt", "string-detailed.txt"},
                 "--columns protein1,protein2,combined_score --threshold 700", "1 2 3 | 4 5 | 6");
  require_recipe({"string-export.tsv"}, "--columns node1,node2,combined_score --threshold 0.7",
                 "GLB1 GLB2 | KIN1 KIN2 KIN3 | ORF1");
}

BOOST_AUTO_TEST_CASE(genomes) {
  const std::string species = "a b c | d e | f";
  const std::string rows = "--columns 1,2,3 --threshold 95 --repeats mean --missing -15";
  require_recipe({"fastani.tsv"}, rows, species);
  require_recipe({"skani.tsv"}, rows, "a b c | d e");
  require_recipe({"fastani.matrix", "skani.matrix"},
                 "--threshold 95 --zeros unlisted --missing -15", species);
  require_recipe({"mash.tsv"}, "--columns 1,2,3 --distances --threshold 0.05", species);
  require_clusters({"mash-triangle.txt", "mash-table.tsv"}, "--distances --threshold 0.05",
                   species);
}

BOOST_AUTO_TEST_CASE(networks) {
  require_recipe({"snap-trust.csv", "konect-signed.txt"}, "--repeats sum", "1 2 3 | 4 5 | 6");
  require_recipe({"snap-signs.txt"}, "--repeats sum", "0 1 2 | 3 4 | 5");
  require_clusters({"multicut.txt"}, "", "0 1 2 | 3 4 | 5");
  require_clusters({"konect-unweighted.txt"}, "", "1 2 3 | 4 5 6");
  require_recipe({"konect-directed.txt"}, "--repeats sum", "1 2 3 | 4 5");
  const std::string sides = "left:1 left:2 right:1 right:2 | left:3 right:3";
  require_recipe({"konect-bipartite.txt"}, "--two-tables --missing -0.1", sides);
  require_recipe({"konect-ratings.txt"}, "--two-tables --threshold 3 --missing neutral", sides);
}

BOOST_AUTO_TEST_CASE(matrices) {
  for (const char* options : {"--threshold 0.5", ""})
    require_clusters({"pandas-corr.csv", "r-cor.txt"}, options, "a b c | d e");
  require_recipe({"r-cor.csv"}, "--threshold 0.5", "a b c | d e | f");
  require_clusters({"gephi-matrix.csv"}, "", "a b c | d e");
  require_recipe({"gephi-directed.csv"}, "--repeats max", "a b c | d e");
}

BOOST_AUTO_TEST_CASE(other_tools_clusterings_are_starts) {
  for (const char* start : {"mcl-clusters.txt", "mmseqs-clusters.tsv"})
    BOOST_TEST(start_read("mmseqs.m8", flags(kHitOptions), start) == kFamilies);
  BOOST_TEST(start_read("gephi-matrix.csv", {}, "gephi-nodes.csv") == "a b c | d e");
  BOOST_TEST(start_read("splink.csv",
                        with("vertices", recipe_file("splink-clusters.csv"), {.threshold = "0.5"}),
                        "splink-clusters.csv") == "1 2 3 4 5 | 6 | 7");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
