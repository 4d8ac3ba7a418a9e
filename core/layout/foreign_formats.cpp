#include "core/layout/foreign_formats.hpp"

#include <vector>

#include "core/io/line_words.hpp"
#include "core/layout/foreign_marks.hpp"

namespace clustercert {
namespace {

/// Enough for any preamble, and for a few thousand rows.
constexpr std::size_t kBytesForForeignMarks = std::size_t{1} << 16;

struct ForeignFormat {
  std::string_view title;       ///< to follow "this is"
  std::string_view extensions;  ///< between blanks
  std::string advice;
  bool (*has_marks)(std::string_view text) = nullptr;
  std::vector<std::string_view> starts = {};  ///< of which any one settles it
};

std::string by_command(const std::string& command) { return "convert it with: " + command; }

/// To Pajek, which keeps isolated vertices and takes any label.
std::string by_networkx(const std::string& graph) {
  return by_command("python3 -c \"import networkx as nx; nx.write_pajek(" + graph +
                    ", 'graph.net')\"");
}

std::string by_pandas(const std::string& table) {
  return by_command("python3 -c \"import pandas as pd; " + table +
                    ".to_csv('edges.csv', index=False)\"");
}

std::string by_jq(const std::string& edges) {
  return by_command("jq -r '" + edges +
                    "[.source, .target, .weight // .value // 1] | @csv' FILE > edges.csv");
}

/// The first that fits is taken, so a special format stands before a general one.
std::vector<ForeignFormat> foreign_formats() {
  using namespace std::string_view_literals;
  namespace marks = foreign_marks;
  const std::string list_pairs = "write its pairs as rows of 'LABEL LABEL [WEIGHT]'";
  const std::string export_edge_table = "open it in Cytoscape and export its edge table as CSV";
  const std::string export_from_gephi = "open it in Gephi and export it as GML";
  return {
      {"a tar archive", "tar tgz", "unpack it with: tar -xf FILE", marks::is_tar},
      {"GraphML", "graphml graphmlz", by_networkx("nx.read_graphml('FILE')"), marks::is_graphml},
      {"GEXF", "gexf", by_networkx("nx.read_gexf('FILE')"), marks::is_gexf},
      {"XGMML", "xgmml", export_edge_table, marks::is_xgmml},
      {"HTML", "html htm",
       "if a download gave it, fetch the raw file; if it holds a table, " +
           by_pandas("pd.read_html('FILE')[0]"),
       marks::is_html},
      {"XML", "xml", by_pandas("pd.read_xml('FILE', xpath='.//{*}edge', parser='etree')"),
       marks::is_xml},
      {"Graphviz DOT", "dot gv", by_networkx("nx.nx_pydot.read_dot('FILE')"), marks::is_dot},
      {"JSON Lines", "jsonl ndjson", by_pandas("pd.read_json('FILE', lines=True, dtype=False)"),
       marks::is_json_lines},
      {"Cytoscape JSON", "cyjs", by_jq(".elements.edges[].data | "), marks::is_cytoscape_json},
      {"JSON", "json", by_jq("(.links // .edges)[] | "), marks::is_json_object},
      {"a JSON array", "", by_jq(".[] | arrays // "), marks::is_json_array},
      {"a multiline adjacency list of networkx", "",
       by_networkx("nx.read_multiline_adjlist('FILE')"), marks::is_multiline_adjlist},
      {"an adjacency list of networkx", "adjlist", by_networkx("nx.read_adjlist('FILE')"),
       marks::is_adjlist},
      {"Parquet", "parquet pq", by_pandas("pd.read_parquet('FILE')"), nullptr, {"PAR1\x15"}},
      {"Arrow or Feather",
       "arrow feather",
       by_pandas("pd.read_feather('FILE')"),
       nullptr,
       {"ARROW1\0"sv, "FEA1\0"sv}},
      {"MATLAB data",
       "mat",
       "convert it in MATLAB with: load('FILE'); writematrix(full(A), 'matrix.csv')",
       nullptr,
       {"MATLAB 5.0 MAT-file", "MATLAB 7.3 MAT-file"}},
      {"HDF5",
       "h5 hdf5 hdf h5ad",
       "if pandas wrote it, " + by_pandas("pd.read_hdf('FILE')"),
       nullptr,
       {"\x89HDF\r\n"}},
      {"a NumPy array",
       "npy",
       by_command(
           "python3 -c \"import numpy as np; np.savetxt('array.txt', np.load('FILE'), '%s')\""),
       nullptr,
       {"\x93NUMPY"}},
      {"a Python pickle", "pkl pickle gpickle",
       "if you trust it and it holds a table, " + by_pandas("pd.read_pickle('FILE')"),
       marks::is_pickle},
      {"R's RDS",
       "rds",
       by_command("Rscript -e \"write.csv(readRDS('FILE'), 'edges.csv', row.names=FALSE)\""),
       nullptr,
       {"X\n\0\0\0"sv}},
      {"R's RData",
       "rdata rda",
       by_command("Rscript -e \"write.csv(get(load('FILE')), 'edges.csv', row.names=FALSE)\""),
       nullptr,
       {"RDX2\nX\n", "RDX3\nX\n"}},
      {"a spreadsheet", "xlsx xlsm ods",
       "save the sheet as CSV, or " + by_pandas("pd.read_excel('FILE')")},
      {"an old Excel or Office file",
       "xls",
       "save the sheet as CSV, or " + by_pandas("pd.read_excel('FILE')"),
       nullptr,
       {"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"}},
      {"an SQLite database",
       "sqlite sqlite3",
       by_command("sqlite3 -header -csv FILE 'select * from edges' > edges.csv"),
       nullptr,
       {"SQLite format 3\0"sv}},
      {"PDF",
       "pdf",
       by_command("pdftotext -layout FILE edges.txt"),
       nullptr,
       {"%PDF-1.", "%PDF-2."}},
      {"a LEDA graph", "gw lgr leda",
       by_command(
           "awk '/^[0-9]+ [0-9]+ / {gsub(/[|{}]/, \"\"); print $1, $2, $4}' FILE > edges.txt"),
       marks::is_leda},
      {"UCINET DL", "dl",
       by_command("python3 -c \"import igraph; g = igraph.Graph.Read_DL('FILE'); "
                  "g.write_gml('graph.gml')\""),
       marks::is_ucinet},
      {"GDF", "gdf", export_from_gephi, nullptr, {"nodedef>"}},
      {"a native matrix of MCL",
       "mci mcx",
       by_command("mcxdump -imx FILE -o edges.tsv"),
       nullptr,
       {"(mclheader"}},
      {"graph6", "g6 graph6", by_networkx("nx.read_graph6('FILE')"), nullptr, {">>graph6<<"}},
      {"sparse6", "s6 sparse6", by_networkx("nx.read_sparse6('FILE')"), nullptr, {">>sparse6<<"}},
      {"TSPLIB", "tsp atsp hcp", list_pairs, marks::is_tsplib},
      {"SteinLib",
       "stp",
       by_command("awk '$1 == \"E\" {print $2, $3, $4}' FILE > edges.txt"),
       nullptr,
       {"33D32945 STP", "33d32945 STP", "SECTION Graph\nNodes "}},
      {"a Tulip graph", "tlp", "open it in Tulip and export it as GML", nullptr, {"(tlp \""}},
      {"FASTA", "fasta fa faa fna",
       "compare the sequences first, as with: blastp -query FILE -subject FILE -outfmt 6",
       marks::is_fasta},
      {"a Markdown table", "md markdown",
       by_command("sed -E '/\\|/!d; /^[-|:+ ]*$/d; s/^ *\\| *//; s/ *\\| *$//; s/ *\\| */;/g' FILE "
                  "> edges.csv"),
       marks::is_markdown_table},
      {"Cytoscape's SIF", "sif",
       by_command(
           "awk '{if (NF == 1) print $1, $1; for (i = 3; i <= NF; i++) print $1, $i}' FILE > "
           "edges.txt (if names hold blanks, give awk -F'\\t' -v OFS='\\t')"),
       marks::is_sif},
      {"LGL", "lgl", by_command("awk '/^#/ {v = $2; next} {print v, $0}' FILE > edges.txt")},
      {"Trivial Graph Format", "tgf",
       by_command("awk 'edges {print $1, $2} /^#/ {edges = 1}' FILE > edges.txt")},
      {"YAML", "yaml yml", list_pairs},
      {"a Gephi project", "gephi", export_from_gephi},
      {"a Cytoscape session", "cys", export_edge_table}};
}

std::string refusal_of(const std::string& finding, const ForeignFormat& format) {
  return finding + std::string(format.title) + ", which is not read; " + format.advice;
}

}  // namespace

std::string refusal_by_content(LineReader& lines) {
  std::string_view text = lines.preview();
  if (text.size() > kBytesForForeignMarks) {
    // Half a row would have too few fields. Binary data and JSON may have no end of a line.
    text = text.substr(0, kBytesForForeignMarks);
    const std::size_t last_end = text.find_last_of("\r\n");
    if (last_end > text.size() / 2) text = text.substr(0, last_end);
  }
  for (const ForeignFormat& format : foreign_formats()) {
    const auto is_start = [&](std::string_view start) { return text.starts_with(start); };
    if (std::ranges::any_of(format.starts, is_start) ||
        (format.has_marks != nullptr && format.has_marks(text)))
      return refusal_of("this is ", format);
  }
  return "";
}

std::string refusal_by_extension(std::string_view extension) {
  for (const ForeignFormat& format : foreign_formats()) {
    for (std::string_view rest = format.extensions; !rest.empty();) {
      if (take_first_word(rest) == extension) return refusal_of("by its name this is ", format);
    }
  }
  return "";
}

}  // namespace clustercert
