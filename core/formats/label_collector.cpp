#include "core/formats/label_collector.hpp"

#include <algorithm>
#include <numeric>

#include "core/io/limits.hpp"

namespace clustercert {

/// kLargestPlain for any other label. Every label of a large file passes here, and std::from_chars
/// takes twice as long.
std::int64_t LabelCollector::plain_number(std::string_view label) {
  constexpr std::size_t kMostDigits = 9;
  if (label.size() > kMostDigits || (label[0] == '0' && label.size() > 1)) return kLargestPlain;
  std::int64_t number = 0;
  for (const char c : label) {
    if (c < '0' || c > '9') return kLargestPlain;
    number = 10 * number + (c - '0');
  }
  return number;
}

Vertex LabelCollector::token_of(const LineReader& lines, std::string_view label) {
  const std::int64_t number = plain_number(label);
  // The table stays in proportion to the text that has been read.
  const std::int64_t room = std::min<std::int64_t>(
      kLargestPlain, (1 << 21) + 16 * static_cast<std::int64_t>(lines.line_number()));
  Vertex token = 0;
  if (number < room) {
    if (number >= is_seen_.size()) is_seen_.resize(number + 1);
    is_seen_[number] = true;
    token = static_cast<Vertex>(number);
  } else {
    token = ~texts_.number_of(label);
  }
  if (texts_.size() > limits::vertices.value)
    lines.fail("there are more than " + limits::vertices.text());
  return token;
}

void LabelCollector::finish(const LineReader& lines, ListedGraph& graph) {
  std::vector<std::string> texts = texts_.take_texts();
  VertexSet order(texts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Vertex a, Vertex b) { return label_precedes(texts[a], texts[b]); });

  // Merges the two sorted lists. A number can be in both, if it came before the table had room.
  std::vector<std::string> names;
  const auto vertex_of = [&](std::string name) {
    if (names.empty() || names.back() != name) names.push_back(std::move(name));
    if (names.size() > limits::vertices.value)
      lines.fail("there are more than " + limits::vertices.text());
    return static_cast<Vertex>(names.size() - 1);
  };
  VertexSet of_number(is_seen_.size());
  VertexSet of_text(texts.size());
  auto next = order.begin();
  for (std::size_t number = 0; number < is_seen_.size(); ++number) {
    if (!is_seen_[number]) continue;
    std::string name = std::to_string(number);
    for (; next != order.end() && label_precedes(texts[*next], name); ++next)
      of_text[*next] = vertex_of(std::move(texts[*next]));
    of_number[number] = vertex_of(std::move(name));
  }
  for (; next != order.end(); ++next) of_text[*next] = vertex_of(std::move(texts[*next]));
  for (Entry& entry : graph.entries) {
    for (Vertex* end : {&entry.first, &entry.second})
      *end = *end >= 0 ? of_number[*end] : of_text[~*end];
  }
  graph.labels = Labels(std::move(names));
}

}  // namespace clustercert
