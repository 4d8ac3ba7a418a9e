#include "core/tests/graph_writers.hpp"

namespace clustercert::testing {
namespace {

using Cells = std::vector<std::string>;

struct Dialect {
  char separator;
  bool quotes_all;

  /// Like Python's csv module, it quotes only for the separator, a quote or a line break.
  std::string row(const Cells& cells) const {
    std::string text;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool needs_quotes =
          cells[i].find_first_of({separator, separator == ' ' ? '\t' : separator, '"', '\n'}) !=
          std::string::npos;
      const std::string quote = needs_quotes || (quotes_all && !cells[i].empty()) ? "\"" : "";
      text += (i > 0 ? std::string(1, separator) : "") + quote;
      for (const char c : cells[i]) text.append(c == '"' ? 2 : 1, c);
      text += quote;
    }
    return text + "\n";
  }
};

enum class Top { kNone, kNamed, kShort, kCommented, kTitled, kIndexed, kWithRemarks };

std::string as_edge_table(const WrittenGraph& graph, Dialect dialect, Top top) {
  Cells header = top == Top::kShort ? Cells{"from", "to"} : Cells{"source", "target"};
  if (graph.has_weights() || top == Top::kWithRemarks) header.emplace_back("weight");
  if (top == Top::kIndexed) header.insert(header.begin(), "");
  if (top == Top::kWithRemarks) header.emplace_back("remark");
  std::string text = top == Top::kTitled      ? "Our network of the year 2024\n"
                     : top == Top::kCommented ? "# "
                                              : "";
  if (top != Top::kNone) text += dialect.row(header);
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto& [first, second, weight] = graph.edges[i];
    Cells cells{graph.labels[first], graph.labels[second]};
    if (!weight.empty() || top == Top::kWithRemarks) cells.push_back(weight.empty() ? "1" : weight);
    if (top == Top::kIndexed) cells.insert(cells.begin(), std::to_string(i));
    if (top == Top::kWithRemarks) cells.emplace_back("see\n# above");
    text += dialect.row(cells);
  }
  return text;
}

std::vector<Cells> matrix_of(const WrittenGraph& graph) {
  std::vector<Cells> rows(graph.labels.size(), Cells(graph.labels.size(), "0"));
  for (const auto& [first, second, weight] : graph.edges)
    rows[first][second] = rows[second][first] = weight.empty() ? "1" : weight;
  return rows;
}

std::string as_matrix_table(const WrittenGraph& graph, Dialect dialect, bool names_columns,
                            bool names_rows) {
  Cells header = graph.labels;
  if (names_rows && dialect.separator != ' ') header.insert(header.begin(), "");
  std::string text = names_columns ? dialect.row(header) : "";
  std::vector<Cells> rows = matrix_of(graph);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (names_rows) rows[i].insert(rows[i].begin(), graph.labels[i]);
    text += dialect.row(rows[i]);
  }
  return text;
}

constexpr Dialect kBlanks{' ', false};

std::string numbered_rows(const WrittenGraph& graph, const std::string& start,
                          bool with_weights = true) {
  std::string text;
  for (const auto& [first, second, weight] : graph.edges) {
    text += start + std::to_string(first + 1) + " " + std::to_string(second + 1);
    text += (with_weights && !weight.empty() ? " " + weight : "") + "\n";
  }
  return text;
}

std::string counts_of(const WrittenGraph& graph) {
  return std::to_string(graph.labels.size()) + " " + std::to_string(graph.edges.size());
}

std::string as_metis(const WrittenGraph& graph) {
  std::string text = counts_of(graph) + (graph.has_weights() ? " 1\n" : "\n");
  for (const Cells& row : matrix_of(graph)) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (row[j] != "0")
        text += " " + std::to_string(j + 1) + (graph.has_weights() ? " " + row[j] : "");
    }
    text += "\n";
  }
  return text;
}

std::string as_cplib(const WrittenGraph& graph) {
  const std::vector<Cells> rows = matrix_of(graph);
  std::string text = std::to_string(rows.size()) + "\n";
  for (std::size_t i = 0; i + 1 < rows.size(); ++i)
    text += kBlanks.row({rows[i].begin() + i + 1, rows[i].end()});
  return text;
}

std::string as_coordinates(const WrittenGraph& graph) {
  return std::string("%%MatrixMarket matrix coordinate ") +
         (graph.has_weights() ? "real" : "pattern") + " general\n" +
         std::to_string(graph.labels.size()) + " " + counts_of(graph) + "\n" +
         numbered_rows(graph, "");
}

std::string as_array(const WrittenGraph& graph) {
  const std::string size = std::to_string(graph.labels.size());
  std::string text = "%%MatrixMarket matrix array real general\n" + size + " " + size + "\n";
  for (const Cells& row : matrix_of(graph)) {
    for (const std::string& cell : row) text += cell + "\n";
  }
  return text;
}

std::string in_entities(const std::string& label) {
  std::string text = "\"";
  for (const char c : label) text += c == '"' ? "&quot;" : c == '&' ? "&amp;" : std::string(1, c);
  return text + "\"";
}

std::string as_pajek(const WrittenGraph& graph) {
  std::string text = "*Vertices " + std::to_string(graph.labels.size()) + "\n";
  for (std::size_t v = 0; v < graph.labels.size(); ++v)
    text += std::to_string(v + 1) + " " + in_entities(graph.labels[v]) + "\n";
  return text + "*Edges\n" + numbered_rows(graph, "");
}

std::string as_gml(const WrittenGraph& graph) {
  std::string text = "graph [\n";
  for (std::size_t v = 0; v < graph.labels.size(); ++v)
    text += "node [ id " + std::to_string(v) + " label " + in_entities(graph.labels[v]) + " ]\n";
  for (const auto& [first, second, weight] : graph.edges) {
    text += "edge [ source " + std::to_string(first) + " target " + std::to_string(second);
    text += (weight.empty() ? "" : " weight " + weight) + " ]\n";
  }
  return text + "]\n";
}

}  // namespace

std::vector<FileStyle> file_styles() {
  using Graph = const WrittenGraph&;
  std::vector<FileStyle> styles{
      {"pajek", as_pajek},
      {"gml", as_gml},
      {"phylip",
       [](Graph g) {
         return std::to_string(g.labels.size()) + "\n" + as_matrix_table(g, kBlanks, false, true);
       }},
      {"multicut", [](Graph g) { return "MULTICUT\n" + as_edge_table(g, kBlanks, Top::kNone); },
       true, true, false, true},
      {"konect",
       [](Graph g) {
         return "% sym signed\n% " + std::to_string(g.edges.size()) + "\n" +
                as_edge_table(g, kBlanks, Top::kNone);
       }},
      {"konect with a header",
       [](Graph g) { return "% sym signed\n" + as_edge_table(g, kBlanks, Top::kNamed); }},
      {"pace", [](Graph g) { return "p cep " + counts_of(g) + "\n" + numbered_rows(g, "", false); },
       false, false},
      {"dimacs", [](Graph g) { return "p edge " + counts_of(g) + "\n" + numbered_rows(g, "e "); },
       false},
      {"metis", as_metis, false},
      {"cplib", as_cplib, false, true, true},
      {"coordinates", as_coordinates, false},
      {"array", as_array, false}};
  for (const char separator : {',', ';', '\t', ' '}) {
    for (const bool quotes_all : {false, true}) {
      const Dialect dialect{separator, quotes_all};
      const std::string name = std::string(quotes_all ? "quoted '" : "'") + separator + "' ";
      for (const Top top : {Top::kNone, Top::kNamed, Top::kShort, Top::kCommented, Top::kTitled,
                            Top::kIndexed, Top::kWithRemarks}) {
        if (top != Top::kIndexed || separator != ' ')
          styles.push_back({name + "edges " + std::to_string(static_cast<int>(top)),
                            [=](Graph g) { return as_edge_table(g, dialect, top); }});
      }
      for (const int names : {0, 1, 2, 3})
        styles.push_back(
            {name + "matrix " + std::to_string(names),
             [=](Graph g) { return as_matrix_table(g, dialect, names % 2 == 1, names > 1); },
             names > 0});
    }
  }
  return styles;
}

}  // namespace clustercert::testing
