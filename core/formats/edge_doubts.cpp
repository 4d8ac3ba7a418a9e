#include "core/formats/edge_doubts.hpp"

#include <algorithm>
#include <array>

#include "clustercert/errors.hpp"
#include "core/formats/two_tables.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/layout/advice.hpp"

namespace clustercert {
namespace {

/// A first row `n m` fits an edge list, and so can a METIS file of a regular graph.
bool first_row_gives_counts(const ListedGraph& graph) {
  const Entry& first = graph.entries.front();
  const std::int64_t vertices = parse_int64(graph.labels[first.first]).value_or(-1);
  const std::int64_t edges = parse_int64(graph.labels[first.second]).value_or(-1);
  const auto rows = static_cast<std::int64_t>(graph.entries.size() - 1);
  const bool is_like_metis = !graph.weights.empty() && rows == vertices && 2 * edges >= vertices;
  if (rows < 2 || (edges != rows && !is_like_metis)) return false;
  Vertex last = 0;
  for (const Entry& entry : std::span(graph.entries).subspan(1))
    last = std::max({last, entry.first, entry.second});
  const std::int64_t needed = parse_int64(graph.labels[last]).value_or(INT64_MAX);
  // In a tiny file, a loose fit is mere chance.
  return rows < 20 ? needed == vertices - (graph.labels[0] == "0" ? 1 : 0) : needed <= vertices;
}

/// Such as `person1,person2`, unless other labels have that stem and a number too.
bool are_numbered_names(const std::string& first, const std::string& second, const Labels& labels) {
  if (first.empty()) return false;
  const std::string stem = first.substr(0, first.size() - 1);
  if (stem.empty() || looks_numeric(stem) || second.size() != first.size() ||
      !second.starts_with(stem))
    return false;
  const std::string ends{first.back(), second.back()};
  const bool is_default = (stem == "v" || stem == "x") && ends == "12";
  if (!is_default &&
      (stem.size() < 2 || !(ends == "12" || ends == "ab" || ends == "xy" || ends == "lr")))
    return false;
  Vertex with_stem = 0;
  for (Vertex v = 0; v < labels.size(); ++v) {
    const std::string word = plain_word(labels[v]);
    if (word.starts_with(stem) &&
        (word.size() == first.size() || looks_numeric(word.substr(stem.size()))))
      ++with_stem;
  }
  return with_stem == 2;
}

bool are_like_column_names(const std::string& first, const std::string& second,
                           const Labels& labels) {
  constexpr std::array<std::string_view, 6> kPairs{"u v",       "i j",          "left right",
                                                   "head tail", "parent child", "row col"};
  constexpr std::array<std::string_view, 9> kWords{"id",    "name",   "user",   "node",  "vertex",
                                                   "label", "source", "target", "weight"};
  if (first == "0" && second == "1") return !looks_numeric(labels[labels.size() - 1]);
  return std::ranges::count(kPairs, first + " " + second) > 0 ||
         std::ranges::count(kWords, first) > 0 || std::ranges::count(kWords, second) > 0 ||
         are_numbered_names(first, second, labels);
}

void require_no_skipped_edge(const EdgeLayout& layout, const Labels& labels, char separator,
                             const ReadOptions& options, const LineReader& lines) {
  for (const EarlyRow& row : layout.guessed) {
    const auto require_no_label = [&](Fields fields) {
      if (fields.size() > 4 && options.columns.empty()) return;
      for (const std::size_t i : {layout.first, layout.second}) {
        if (i < fields.size() && !looks_numeric(fields[i]) && labels.find(fields[i]))
          lines.fail_at(row.line, "this row looks like a heading, but " + excerpt(fields[i]) +
                                      " is a vertex" + advice_on_heading(options));
      }
    };
    require_no_label(without_margin(row));
    // The row may be an edge whose label holds another separator.
    const std::vector<std::string> as_edge = fields_at(row.text, separator);
    if (row.separator != separator && as_edge.size() == layout.width) require_no_label(as_edge);
  }
}

void require_no_counts(const ListedGraph& graph, const LineReader& lines) {
  if (graph.entries.empty() || !first_row_gives_counts(graph)) return;
  lines.fail_at(graph.entries.front().line,
                "this row may be an edge, or count the vertices and edges; pass " +
                    mention("skip-rows", "0") + ", " + mention("skip-rows", "1") + " or " +
                    mention("format", "metis"));
}

/// Fails if the first entry's labels are like names of columns, and occur nowhere else. Other words
/// that occur nowhere else get a note, and so does the header that pandas makes up.
void require_no_header(ListedGraph& graph, const EdgeLayout& layout, const ReadOptions& options,
                       const LineReader& lines) {
  if (graph.entries.size() < 2) return;
  const Entry& top = graph.entries.front();
  const auto is_in_top = [&](Vertex vertex) { return vertex == top.first || vertex == top.second; };
  const bool recurs = std::any_of(
      graph.entries.begin() + 1, graph.entries.end(),
      [&](const Entry& entry) { return is_in_top(entry.first) || is_in_top(entry.second); });
  const std::string first = graph.labels[top.first];
  const std::string second = graph.labels[top.second];
  if (!recurs && are_like_column_names(plain_word(first), plain_word(second), graph.labels))
    lines.fail_at(top.line, "this row may be an edge or a header" + advice_on_heading(options));
  const bool has_words =
      (first + second).find_first_of("0123456789") == std::string::npos && first != second;
  const bool is_numbered = !layout.sample.empty() && layout.sample[0].separator != ' ' &&
                           counts_up(without_margin(layout.sample[0]), 0);
  if ((!recurs && has_words) ||
      (is_numbered && (!recurs || without_margin(layout.sample[0]).size() > 2)))
    graph.notes.add("took " + excerpt(first) + " " + excerpt(second) + " as an edge (" +
                    mention("skip-rows") + " makes it a header)");
}

/// Whether the comment is an edge whose first label starts with the mark, or an edge behind the
/// mark.
bool is_like_edge(const Comment& comment, const EdgeLayout& layout, const Labels& labels,
                  char separator) {
  const auto fits = [&](const std::vector<std::string>& fields) {
    const std::size_t needed =
        std::max({layout.first, layout.second, layout.weight.value_or(0)}) + 1;
    if (layout.is_width_exact ? fields.size() != std::max(needed, layout.width)
                              : fields.size() < needed || fields.size() > layout.width)
      return false;
    // In the first column, the mark is the start of the weight, as in #N/A.
    return layout.weight.value_or(0) == 0 || looks_like_weight(fields[*layout.weight]) ||
           fields[*layout.weight].starts_with('{');
  };
  const std::string_view behind = std::string_view(comment.text).substr(1);
  const std::vector<std::string> inner = fields_at(trimmed(behind), separator);
  if (fits(inner) && labels.find(inner[layout.first]) && labels.find(inner[layout.second]))
    return true;
  const std::vector<std::string> whole = fields_of(comment, separator);
  if (!fits(whole) || label_columns(inner)) return false;
  const bool is_mark_alone = whole[0].size() == 1;
  const bool is_tag =
      !is_mark_alone && behind[0] != ' ' && (behind[0] != comment.text[0] || layout.weight);
  const std::string& other = whole[layout.first == 0 ? layout.second : layout.first];
  return is_tag || labels.find(other) ||
         (is_mark_alone &&
          (separator != ' ' || looks_numeric(other) || labels.find(comment.text.substr(0, 1))));
}

void note_commented_edges(ListedGraph& graph, const EdgeLayout& layout, const TableReader& table) {
  std::size_t count = 0;
  std::uint64_t first_line = 0;
  for (const Comment& comment : table.comments()) {
    const auto fits_at = [&](char separator) {
      return is_like_edge(comment, layout, graph.labels, separator);
    };
    // If all rows are comments, none has settled the separator.
    const char own = table.separator();
    if (!fits_at(own != 0 ? own : separator_of(comment.text)) && !(own == '\t' && fits_at(' ')))
      continue;
    if (count++ == 0) first_line = comment.line;
  }
  if (count == 0) return;
  graph.notes.add_on_dropped_row("skipped " + counted(count, "row that starts", "rows that start") +
                                 " with # or %, from line " + std::to_string(first_line) +
                                 " (quotes make that a label)");
}

/// Magellan's names fit the duplicates within one table too.
void require_one_table(ListedGraph& graph, const EdgeLayout& layout, const LineReader& lines) {
  const Ends ends(layout.first, layout.second);
  if (std::max(ends.first, ends.second) >= layout.header.size() ||
      !name_two_tables(layout.header, ends))
    return;
  const std::optional<Vertex> shared = vertex_at_both_ends(graph);
  if (!shared) return;
  const std::string id = excerpt(graph.labels[*shared]);
  if (layout.flag_for_one_table.empty())
    return graph.notes.add("took " + id + " in both columns as one record (" +
                           mention("two-tables") + " keeps them apart)");
  throw InputError(lines.name() + ": " + id + " stands in " + excerpt(layout.header[ends.first]) +
                   " and in " + excerpt(layout.header[ends.second]) + "; pass " +
                   mention("two-tables") + " if those are two records, or " +
                   layout.flag_for_one_table + " if they are one");
}

/// No weights are so large, and none of them can be a sign that is dropped.
bool are_like_times(const std::vector<mpq_class>& weights) {
  constexpr int kEarliestYear = 1000;
  return std::ranges::all_of(weights,
                             [](const mpq_class& weight) { return weight >= kEarliestYear; });
}

}  // namespace

void check_guesses(ListedGraph& graph, const EdgeLayout& layout, const TableReader& table,
                   const ReadOptions& options, const LineReader& lines) {
  table.require_no_commented(graph.labels);
  require_no_skipped_edge(layout, graph.labels, table.separator(), options, lines);
  if (options.skip_rows.empty()) {
    if (!layout.has_heading && options.format.empty()) require_no_counts(graph, lines);
    if (layout.header.empty()) require_no_header(graph, layout, options, lines);
  }
  note_commented_edges(graph, layout, table);
  if (!options.two_tables) require_one_table(graph, layout, lines);
  if (layout.is_width_exact && are_like_times(graph.weights))
    graph.doubt_on_weights = ", or " + mention("columns", "1,2") + " if the third column is a time";
}

}  // namespace clustercert
