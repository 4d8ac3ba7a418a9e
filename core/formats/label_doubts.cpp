#include "core/formats/label_doubts.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "clustercert/errors.hpp"
#include "core/formats/lookalike_labels.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

using End = Vertex Entry::*;

template <class Test>
bool holds_in_column(const ListedGraph& graph, End end, const Test& test) {
  return std::ranges::all_of(graph.entries,
                             [&](const Entry& entry) { return test(graph.labels[entry.*end]); });
}

/// What is left of a tuple, a list or a drawn table, as in `(1`, `2)`, `1:` or `|a`.
enum class Mark { kNone, kOpening, kClosing, kSeparator, kBarBefore, kBarAfter };

Mark stray_mark_of(const std::string& label) {
  const auto count = [](std::string_view text, std::string_view marks) {
    return std::ranges::count_if(text,
                                 [&](char c) { return marks.find(c) != std::string_view::npos; });
  };
  const std::ptrdiff_t open = count(label, "([{<") - count(label, ")]}>");
  if (open > 0 && count(label.substr(0, 1), "([{<") > 0) return Mark::kOpening;
  if (open < 0 && count(label.substr(label.size() - 1), ")]}>") > 0) return Mark::kClosing;
  if (count(label.substr(label.size() - 1), ":;,") > 0) return Mark::kSeparator;
  if (count(label, "|") != 1) return Mark::kNone;
  return label.front() == '|'  ? Mark::kBarBefore
         : label.back() == '|' ? Mark::kBarAfter
                               : Mark::kNone;
}

/// Empty if both columns hold labels.
std::string stray_syntax(const ListedGraph& graph, const EdgeLayout& layout) {
  for (const End end : {&Entry::first, &Entry::second}) {
    const std::string example = graph.labels[graph.entries[0].*end];
    const std::string column = end == &Entry::first ? "first" : "second";
    // A mark that stands in both columns alike is part of the labels.
    const End other = end == &Entry::first ? &Entry::second : &Entry::first;
    const Mark mark = stray_mark_of(example);
    if (mark != Mark::kNone &&
        holds_in_column(graph, end,
                        [&](const std::string& label) { return stray_mark_of(label) == mark; }) &&
        holds_in_column(graph, other,
                        [&](const std::string& label) { return stray_mark_of(label) != mark; }))
      return "every " + column + " label has a stray mark, as " + excerpt(example) + " does";
    const bool is_sign = std::ranges::all_of(
        example, [](unsigned char c) { return c < 0x80 && std::ispunct(c) != 0; });
    if (is_sign && layout.weight && layout.is_width_exact &&
        holds_in_column(graph, end, [&](const std::string& label) { return label == example; }))
      return "every " + column + " label is " + excerpt(example);
  }
  return "";
}

/// Such as `e 1 2` or `1 pp 2`, where the word is no vertex and the last number no weight.
void note_constant_word(ListedGraph& graph) {
  if (graph.entries.size() < 2 || std::ranges::any_of(graph.weights, [](const mpq_class& weight) {
        return weight.get_den() != 1 || weight < 0;
      }))
    return;
  for (const End end : {&Entry::first, &Entry::second}) {
    const std::string word = graph.labels[graph.entries[0].*end];
    if (looks_numeric(word) ||
        !holds_in_column(graph, end, [&](const std::string& label) { return label == word; }) ||
        !holds_in_column(graph, end == &Entry::first ? &Entry::second : &Entry::first,
                         looks_numeric))
      continue;
    graph.notes.add("took " + excerpt(word) + ", which every row has, as a vertex (" +
                    mention("columns", end == &Entry::first ? "2,3" : "1,3") + " skips it)");
  }
}

void note_odd_labels(ListedGraph& graph) {
  const Labels& labels = graph.labels;
  constexpr std::array<std::string_view, 14> kWords{
      "NA",        "NaN",       "nan",    "null",   "NULL",  "None",  "MULTICUT",
      "*Vertices", "*vertices", "*Edges", "*edges", "*Arcs", "*arcs", "*Network"};
  for (const std::string_view word : kWords) {
    if (labels.find(word)) graph.notes.add("took " + excerpt(word) + " as a label");
  }
  for (Vertex v = 0; v < labels.size(); ++v) {
    const std::string label = labels[v];
    const bool is_like_score =
        (label.starts_with("0.") || label.starts_with("-0.")) && looks_numeric(label) &&
        label.substr(0, label.find_first_of("eE")).find_first_of("123456789") != std::string::npos;
    if (is_like_score) return graph.notes.add("took the number " + excerpt(label) + " as a label");
  }
}

}  // namespace

void check_labels(ListedGraph& graph, const EdgeLayout& layout, const ReadOptions& options,
                  const LineReader& lines) {
  const std::string stray =
      graph.entries.empty() || layout.is_header_certain ? "" : stray_syntax(graph, layout);
  if (!stray.empty() && options.format.empty())
    throw InputError(lines.name() + ": " + stray + "; remove what is no part of a label, or pass " +
                     mention("format", "edges") + " to keep it");
  if (!stray.empty()) graph.notes.add("found that " + stray);
  if (layout.weight && layout.is_width_exact) note_constant_word(graph);
  note_odd_labels(graph);
  if (const auto pair = lookalike_labels(graph.labels))
    graph.notes.add("took " + excerpt(pair->first) + " and " + excerpt(pair->second) +
                    " as different vertices" + pair->difference);
}

}  // namespace clustercert
