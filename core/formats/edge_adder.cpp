#include "core/formats/edge_adder.hpp"

#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {

EdgeAdder::EdgeAdder(LineReader& lines, ListedGraph& graph)
    : lines_(lines), graph_(graph), numbers_(lines, {}, ' ') {}

std::int32_t EdgeAdder::index_of(std::string_view weight) {
  // These formats have only the decimal point, so no option could settle what a comma means.
  if (weight.find(',') != std::string_view::npos || weight.find('.') != weight.rfind('.'))
    lines_.fail("the weight " + excerpt(weight) + " may have one decimal point, and no comma");
  if (weight.empty()) lines_.fail("a weight is empty");
  return graph_.weight_spelt(numbers_, weight);
}

void EdgeAdder::add(Vertex first, Vertex second, std::optional<std::string_view> weight) {
  graph_.add(lines_, first, second, weight ? index_of(*weight) : kNoWeight);
}

void EdgeAdder::add_unless_zero(Vertex first, Vertex second, std::string_view weight) {
  const std::int32_t index = index_of(weight);
  if (graph_.weights[index] != 0) graph_.add(lines_, first, second, index);
}

void EdgeAdder::forget_weights() {
  for (Entry& entry : graph_.entries) entry.weight = kNoWeight;
}

void EdgeAdder::finish() {
  const auto unweighted = std::ranges::count(graph_.entries, kNoWeight, &Entry::weight);
  if (unweighted == 0) return;
  std::int32_t one = 0;
  if (!graph_.weights.empty()) {
    one = index_of("1");
    graph_.notes.add("gave the weight 1 to " +
                     counted(unweighted, "edge that has none", "edges that have none"));
  }
  for (Entry& entry : graph_.entries) {
    if (entry.weight == kNoWeight) entry.weight = one;
  }
}

bool spells_no_finite_number(std::string_view word) {
  if (spells_infinity(word)) return true;
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  const std::string lower = in_lower_case(word);
  return lower == "nan" || lower == "na";
}

}  // namespace clustercert
