// Matrix Market: a banner, `rows columns entries`, then `i j [value]` numbered from 1.
#include "core/formats/formats.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// The words after the banner's first, in lower case; nothing if there is no banner.
std::optional<std::vector<std::string>> banner_of(LineReader& lines) {
  LineReader ahead = lines.peek();
  auto line = ahead.next();
  while (line && trimmed(*line).empty()) line = ahead.next();
  std::vector<std::string> words;
  for (std::string_view rest = trimmed(line.value_or("")); !rest.empty() && words.size() < 6;) {
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
    words.push_back(plain_word(word));
    rest = trimmed(rest.substr(word.size()));
  }
  if (words.empty() || (words[0] != "%%matrixmarket" && words[0] != "%matrixmarket"))
    return std::nullopt;
  words.erase(words.begin());
  return words;
}

/// Returns whether the entries have values.
bool read_banner(LineReader& lines) {
  const auto words = banner_of(lines);
  if (!words || words->size() != 4 || (*words)[0] != "matrix")
    lines.fail_at(1, "expected the banner '%%MatrixMarket matrix coordinate FIELD SYMMETRY'");
  const std::string& field = (*words)[2];
  const auto require = [&](bool holds, int word, const std::string& choices) {
    if (!holds)
      lines.fail_at(1, "a graph's matrix is " + choices + ", not " + excerpt((*words)[word]));
  };
  require((*words)[1] == "coordinate", 1, "in coordinate form");
  require(field == "pattern" || field == "integer" || field == "unsignedinteger" ||
              field == "real" || field == "double",
          2, "pattern, integer or real");
  require((*words)[3] == "general" || (*words)[3] == "symmetric", 3, "general or symmetric");
  return field != "pattern";
}

}  // namespace

bool starts_like_matrix_market(LineReader& lines) { return banner_of(lines).has_value(); }

ListedGraph read_matrix_market(LineReader& lines) {
  const bool has_values = read_banner(lines);
  TableReader table(lines, {}, ' ');
  if (!table.next() || table.fields().size() != 3) lines.fail("expected 'ROWS COLUMNS ENTRIES'");
  const Vertex count = vertex_count_in(lines, table.fields()[0]);
  if (vertex_count_in(lines, table.fields()[1]) != count)
    lines.fail("the matrix is not square, so its rows and columns are not the same vertices");
  const std::int64_t total = edge_count_in(lines, table.fields()[2]);
  const std::string promise = "the header promises " + counted(total, "entry", "entries");
  ListedGraph graph;
  graph.labels = Labels(count);
  std::size_t zeros = 0;
  while (table.next()) {
    if (graph.entries.size() + zeros == total) lines.fail(promise + ", but there are more");
    if (table.fields().size() != (has_values ? 3 : 2))
      lines.fail(std::string("the banner calls for 'ROW COLUMN") + (has_values ? " VALUE'" : "'") +
                 ", not " + excerpt(table.row()));
    const Vertex row = numbered_vertex(lines, table.fields()[0], count);
    const Vertex column = numbered_vertex(lines, table.fields()[1], count);
    const std::int32_t weight = has_values ? graph.weight_in(table, 2) : 0;
    // A sparse matrix is the same with a stored zero as without.
    if (has_values && graph.weights[weight] == 0) {
      ++zeros;
    } else {
      graph.add(lines, row, column, weight);
    }
  }
  if (graph.entries.size() + zeros < total)
    lines.fail(promise + ", but the file ends after " +
               std::to_string(graph.entries.size() + zeros) + "; it may be cut short");
  if (zeros > 0)
    graph.notes.add("took " + counted(zeros, "explicit zero", "explicit zeros") + " as unlisted");
  return graph;
}

}  // namespace clustercert
