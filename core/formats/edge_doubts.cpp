#include "core/formats/edge_doubts.hpp"

#include <algorithm>
#include <array>

#include "clustercert/mention.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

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

}  // namespace

void require_no_skipped_edge(const EdgeLayout& layout, const Labels& labels,
                             const LineReader& lines) {
  for (const EarlyRow& row : layout.guessed) {
    const auto fields = without_margin(row);
    for (std::size_t i = 0; i < std::min<std::size_t>(fields.size(), 2) && fields.size() <= 4;
         ++i) {
      if (!looks_numeric(fields[i]) && labels.find(fields[i]))
        lines.fail_at(row.line, "this row looks like a heading, but " + excerpt(fields[i]) +
                                    " is a vertex" + kSettleHeading);
    }
  }
}

void require_no_counts(const ListedGraph& graph, const LineReader& lines) {
  if (graph.entries.empty() || !first_row_gives_counts(graph)) return;
  lines.fail_at(graph.entries.front().line,
                "this row may be an edge, or count the vertices and edges; pass " +
                    mention("skip-rows", "0") + ", " + mention("skip-rows", "1") + " or " +
                    mention("format", "metis"));
}

void require_no_header(ListedGraph& graph, const LineReader& lines) {
  if (graph.entries.size() < 2) return;
  const Entry& top = graph.entries.front();
  const auto is_in_top = [&](Vertex vertex) { return vertex == top.first || vertex == top.second; };
  if (std::any_of(graph.entries.begin() + 1, graph.entries.end(), [&](const Entry& entry) {
        return is_in_top(entry.first) || is_in_top(entry.second);
      }))
    return;
  const std::string first = graph.labels[top.first];
  const std::string second = graph.labels[top.second];
  if (are_like_column_names(plain_word(first), plain_word(second), graph.labels))
    lines.fail_at(top.line, std::string("this row may be an edge or a header") + kSettleHeading);
  if ((first + second).find_first_of("0123456789") == std::string::npos && first != second)
    graph.notes.add("took " + excerpt(first) + " " + excerpt(second) + " as an edge (" +
                    mention("skip-rows") + " makes it a header)");
}

void remark_on_labels(ListedGraph& graph) {
  const Labels& labels = graph.labels;
  for (const std::string_view missing : {"NA", "NaN", "nan", "null", "NULL", "None"}) {
    if (labels.find(missing)) graph.notes.add("took " + excerpt(missing) + " as a label");
  }
  for (Vertex v = 0; v < labels.size(); ++v) {
    const std::string label = labels[v];
    if (!label.ends_with(".0") || !labels.find(label.substr(0, label.size() - 2))) continue;
    return graph.notes.add("took " + excerpt(label.substr(0, label.size() - 2)) + " and " +
                           excerpt(label) + " as different vertices");
  }
}

}  // namespace clustercert
