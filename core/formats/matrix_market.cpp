// Matrix Market: a banner, `rows columns entries`, then `i j [value]` numbered from 1. An
// `array` has only values.
#include "clustercert/mention.hpp"
#include "core/formats/dense_matrix.hpp"
#include "core/formats/formats.hpp"
#include "core/io/text.hpp"
#include "core/tables/row_reader.hpp"

namespace clustercert {
namespace {

struct Banner {
  bool is_array;
  bool has_values;
  bool is_symmetric;
};

/// The words after the banner's first, in lower case; none if there is no banner.
std::optional<std::vector<std::string>> words_of_banner(LineReader& lines) {
  LineReader ahead = lines.peek();
  std::optional<std::string_view> line = ahead.next();
  while (line && trimmed(*line).empty()) line = ahead.next();
  std::vector<std::string> words = cells_of(line.value_or(""), ' ');
  for (std::string& word : words) word = plain_word(word);
  if (words.empty() || (words[0] != "%%matrixmarket" && words[0] != "%matrixmarket"))
    return std::nullopt;
  words.erase(words.begin());
  return words;
}

Banner read_banner(LineReader& lines) {
  const auto words = words_of_banner(lines);
  if (!words || words->size() != 4 || (*words)[0] != "matrix")
    lines.fail_at(1, "expected the banner '%%MatrixMarket matrix coordinate FIELD SYMMETRY'");
  const std::string& field = (*words)[2];
  const auto require = [&](bool holds, int word, const std::string& choices) {
    if (!holds)
      lines.fail_at(1, "a graph's matrix is " + choices + ", not " + excerpt((*words)[word]));
  };
  const Banner banner{(*words)[1] == "array", field != "pattern", (*words)[3] == "symmetric"};
  require(banner.is_array || (*words)[1] == "coordinate", 1, "in coordinate or array form");
  require((field == "pattern" && !banner.is_array) || field == "integer" ||
              field == "unsignedinteger" || field == "real" || field == "double",
          2, banner.is_array ? "integer or real" : "pattern, integer or real");
  require(banner.is_symmetric || (*words)[3] == "general", 3, "general or symmetric");
  return banner;
}

[[noreturn]] void fail_on_count(const LineReader& lines, std::size_t promised, std::size_t found) {
  lines.fail("the header promises " + counted(promised, "entry", "entries") +
             (found > promised ? ", but there are more"
                               : ", but the file ends after " + std::to_string(found) +
                                     "; it may be cut short"));
}

void read_coordinates(ListedGraph& graph, RowReader& table, const Banner& banner,
                      const LineReader& lines, const ReadOptions& options) {
  const std::size_t total = edge_count_in(lines, table.cells()[2]);
  const Vertex count = graph.labels.size();
  std::size_t found = 0;
  while (table.next()) {
    if (++found > total) fail_on_count(lines, total, found);
    if (table.cells().size() != (banner.has_values ? 3 : 2))
      lines.fail(std::string("the banner calls for 'ROW COLUMN") +
                 (banner.has_values ? " VALUE'" : "'") + ", not " + excerpt(table.text()));
    const Vertex row = numbered_vertex(lines, table.cells()[0], count);
    const Vertex column = numbered_vertex(lines, table.cells()[1], count);
    graph.add(lines, row, column,
              banner.has_values ? graph.weight_spelt(lines, table.cells()[2]) : 0);
  }
  if (found < total) fail_on_count(lines, total, found);
  if (banner.has_values) return take_as_sparse_matrix(graph, options);
  graph.has_both_triangles = fills_both_triangles(graph.entries);
}

/// The values come by columns, which for a symmetric matrix start at the diagonal.
void read_array(ListedGraph& graph, RowReader& table, const Banner& banner, const LineReader& lines,
                const ReadOptions& options) {
  const std::size_t size = graph.labels.size();
  DenseMatrix transpose(size, lines);
  const std::size_t total = banner.is_symmetric ? size * (size + 1) / 2 : size * size;
  std::size_t found = 0;
  for (std::size_t column = 0; table.next();) {
    for (std::size_t field = 0; field < table.cells().size(); ++field) {
      if (++found > total) fail_on_count(lines, total, found);
      DenseMatrix::Row& cells = transpose.row(column);
      if (cells.cells.empty()) cells = {banner.is_symmetric ? column : 0, {}, lines.line_number()};
      cells.cells.push_back(graph.weight_spelt(lines, table.cells()[field]));
      if (cells.start + cells.cells.size() == size) ++column;
    }
  }
  if (found < total) fail_on_count(lines, total, found);
  transpose.list_pairs(graph, options);
  for (Entry& entry : graph.entries) std::swap(entry.first, entry.second);
}

}  // namespace

bool starts_like_matrix_market(LineReader& lines) { return words_of_banner(lines).has_value(); }

ListedGraph read_matrix_market(LineReader& lines, const ReadOptions& options) {
  const Banner banner = read_banner(lines);
  RowReader table(lines, ' ');
  if (!table.next() || table.cells().size() != (banner.is_array ? 2 : 3))
    lines.fail(banner.is_array ? "expected 'ROWS COLUMNS'" : "expected 'ROWS COLUMNS ENTRIES'");
  const Vertex count = vertex_count_in(lines, table.cells()[0]);
  if (vertex_count_in(lines, table.cells()[1]) != count)
    lines.fail("the matrix is not square, so its rows and columns are not the same vertices");
  ListedGraph graph;
  graph.labels = Labels(count);
  if (banner.is_symmetric) graph.direction = Direction::kUndirected;
  (banner.is_array ? read_array : read_coordinates)(graph, table, banner, lines, options);
  return graph;
}

}  // namespace clustercert
