// METIS: `n m [fmt [ncon]]`, then a line per vertex with its size and weights if fmt says so, and
// its neighbours. Each edge stands at both ends, and an empty line is a vertex without any.
#include <algorithm>

#include "core/formats/formats.hpp"
#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/tables/text_table.hpp"

namespace clustercert {
namespace {

struct MetisHeader {
  Vertex vertices = 0;
  std::int64_t edges = 0;
  std::size_t leading_fields = 0;
  bool has_weights = false;
  std::uint64_t line = 0;
};

MetisHeader read_header(const LineReader& lines, RowReader& table) {
  if (!table.next() || table.cells().size() < 2 || table.cells().size() > 4)
    lines.fail("expected the METIS header 'VERTICES EDGES [FMT [NCON]]'");
  const auto fields = table.cells();
  const Vertex vertices = vertex_count_in(lines, fields[0]);
  const std::int64_t format = fields.size() > 2 ? parse_int64(fields[2]).value_or(-1) : 0;
  if (format < 0 || format > 111 || format % 10 > 1 || format / 10 % 10 > 1)
    lines.fail("the METIS format is up to three digits 0 or 1, not " + excerpt(fields[2]));
  const std::int64_t vertex_weights = fields.size() > 3 ? parse_int64(fields[3]).value_or(-1) : 0;
  const bool has_vertex_weights = format / 10 % 10 == 1;
  if (vertex_weights < 0 || vertex_weights > (has_vertex_weights ? 1'000'000 : 1))
    lines.fail("the METIS format does not allow " + excerpt(fields[3]) + " weights at a vertex");
  const std::int64_t leading =
      format / 100 + (has_vertex_weights ? std::max<std::int64_t>(1, vertex_weights) : 0);
  return {vertices, edge_count_in(lines, fields[1]), static_cast<std::size_t>(leading),
          format % 10 == 1, lines.line_number()};
}

/// Leaves each edge once, at its lesser end, and returns how many neighbours were repeats.
std::size_t match_ends(ListedGraph& graph, const LineReader& lines) {
  std::vector<Entry>& entries = graph.entries;
  const auto ends = [](const Entry& entry) { return std::pair(entry.first, entry.second); };
  for (auto row = entries.begin(); row != entries.end();) {
    const auto end =
        std::find_if(row, entries.end(), [&](const Entry& e) { return e.first != row->first; });
    std::ranges::sort(row, end, {}, &Entry::second);
    row = end;
  }
  std::vector<std::size_t> starts(graph.labels.size() + 1, entries.size());
  for (std::size_t i = entries.size(); i-- > 0;) starts[entries[i].first] = i;
  std::vector<Entry> kept;
  std::size_t repeats = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& entry = entries[i];
    repeats += i > 0 && ends(entries[i - 1]) == ends(entry) ? 1 : 0;
    // The rows come in order, so each is matched from its start to its end.
    std::size_t& next = starts[entry.second];
    const std::pair reverse(entry.second, entry.first);
    while (next < entries.size() && ends(entries[next]) < reverse) ++next;
    if (next == entries.size() || ends(entries[next]) != reverse) {
      lines.fail_at(entry.line, "vertex " + graph.labels[entry.first] + " lists " +
                                    graph.labels[entry.second] + ", but the reverse edge " +
                                    graph.labels[entry.second] + " " + graph.labels[entry.first] +
                                    " is missing");
    }
    if (entry.weight != entries[next].weight &&
        graph.weights[entry.weight] != graph.weights[entries[next].weight])
      graph.fail_on_two_weights(lines, entry, entries[next]);
    if (entry.first <= entry.second) kept.push_back(entry);
  }
  entries = std::move(kept);
  return repeats;
}

/// Writers differ on whether loops and repeats count.
void require_edge_count(const ListedGraph& graph, const MetisHeader& header, std::size_t repeats,
                        const LineReader& lines) {
  const std::int64_t most = static_cast<std::int64_t>(graph.entries.size() + repeats);
  const std::int64_t loops =
      std::ranges::count_if(graph.entries, [](const Entry& e) { return e.first == e.second; });
  if (header.edges <= most && header.edges >= most - loops - 2 * static_cast<std::int64_t>(repeats))
    return;
  lines.fail_at(header.line, "the METIS header promises " + counted(header.edges, "edge", "edges") +
                                 ", but the file has " + std::to_string(graph.entries.size()));
}

/// With loops and repeats, a tiny edge list would fit by chance.
bool is_simple_metis(LineReader lines, std::int64_t edges) {
  try {
    const std::vector<Entry> entries = read_metis(lines, {}).entries;
    return edges > 0 && std::ssize(entries) == edges &&
           std::ranges::none_of(entries, [](const Entry& e) { return e.first == e.second; });
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

bool starts_like_metis(LineReader& lines) {
  const std::vector<Row> rows = first_rows(lines, ' ', Table::kSampledRows);
  if (rows.size() < 2 || rows[0].cells.size() < 2 || rows[0].cells.size() > 4 ||
      !std::ranges::all_of(rows[0].cells, is_all_digits))
    return false;
  bool has_one_width = true;
  for (const Row& row : std::span(rows).subspan(1)) {
    if (!std::ranges::all_of(row.cells, looks_numeric)) return false;
    has_one_width = has_one_width && row.cells.size() == rows[1].cells.size();
  }
  const bool is_like_edge_list = has_one_width && rows[1].cells.size() == rows[0].cells.size();
  const std::int64_t vertices = parse_int64(rows[0][0]).value_or(0);
  if (std::ssize(rows) > vertices + 1) return false;
  if (!lines.is_preview_whole()) return !is_like_edge_list;
  // An empty last line need not be ended.
  const std::string_view text = lines.preview();
  if (std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r')) < vertices - 1)
    return false;
  if (!has_one_width) return true;
  if (!is_simple_metis(lines.peek(), parse_int64(rows[0][1]).value_or(0))) return false;
  if (is_like_edge_list)
    lines.fail("this is an edge list and a METIS file too; pass " + mention("format", "metis") +
               " or " + mention("format", "edges"));
  return true;
}

ListedGraph read_metis(LineReader& lines, const ReadOptions& /*options*/) {
  RowReader table(lines, ' ');
  const MetisHeader header = read_header(lines, table);
  table.keep_empty_rows();
  ListedGraph graph;
  graph.labels = Labels(header.vertices);
  graph.direction = Direction::kUndirected;
  const std::string promise =
      "the METIS header promises " + counted(header.vertices, "vertex", "vertices");
  const std::size_t step = header.has_weights ? 2 : 1;
  Vertex vertex = 0;
  for (; vertex < header.vertices && table.next(); ++vertex) {
    const auto fields = table.cells();
    if (fields.size() < header.leading_fields) lines.fail("the vertex's own weights are missing");
    if ((fields.size() - header.leading_fields) % step != 0)
      lines.fail("the last neighbour has no weight");
    for (std::size_t i = header.leading_fields; i < fields.size(); i += step) {
      const Vertex other = numbered_vertex(lines, fields[i], header.vertices);
      graph.add(lines, vertex, other,
                header.has_weights ? graph.weight_spelt(lines, fields[i + 1]) : 0);
    }
  }
  // An empty last line need not be ended.
  if (vertex + (header.leading_fields == 0 ? 1 : 0) < header.vertices)
    lines.fail(promise + ", but the file ends after " + std::to_string(vertex) +
               "; it may be cut short");
  while (table.next()) {
    if (!table.cells().empty()) lines.fail(promise + ", but there are more lines");
  }
  require_edge_count(graph, header, match_ends(graph, lines), lines);
  if (header.leading_fields > 0) graph.notes.add("skipped the weights of vertices");
  return graph;
}

}  // namespace clustercert
