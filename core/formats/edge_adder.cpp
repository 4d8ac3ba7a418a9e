#include "core/formats/edge_adder.hpp"

#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/tables/edge_columns.hpp"

namespace clustercert {

void EdgeAdder::add(Vertex first, Vertex second, std::optional<std::string_view> weight) {
  graph_.add(place_, first, second, weight ? graph_.weight_spelt(place_, *weight) : kNoWeight);
}

void EdgeAdder::add_unless_zero(Vertex first, Vertex second, std::string_view weight) {
  const std::int32_t index = graph_.weight_spelt(place_, weight);
  if (graph_.weights[index] != 0) graph_.add(place_, first, second, index);
}

void EdgeAdder::forget_weights() {
  for (Entry& entry : graph_.entries) entry.weight = kNoWeight;
}

std::size_t EdgeAdder::finish() {
  const auto unweighted = std::ranges::count(graph_.entries, kNoWeight, &Entry::weight);
  if (unweighted == 0) return 0;
  std::int32_t one = 0;
  if (!graph_.weights.empty()) {
    one = graph_.weight_spelt(place_, "1");
    graph_.notes.add("gave the weight 1 to " +
                     counted(unweighted, "edge that has none", "edges that have none"));
  }
  for (Entry& entry : graph_.entries) {
    if (entry.weight == kNoWeight) entry.weight = one;
  }
  return unweighted;
}

std::string doubt_on_attribute(const std::string& name) {
  return "the edges have no weights, but numbers under " + excerpt(name) + "; pass " +
         mention("weight", printable(name)) + ", or " + mention("weight", kNoWeights) +
         " to go without";
}

bool spells_no_finite_number(std::string_view word) {
  if (spells_infinity(word)) return true;
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  const std::string lower = in_lower_case(word);
  return lower == "nan" || lower == "na";
}

}  // namespace clustercert
