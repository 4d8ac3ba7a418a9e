#include "certify/pivots/checking_work.hpp"

#include <algorithm>
#include <charconv>

#include "certify/proof/proof_text.hpp"
#include "core/io/work.hpp"
#include "core/model/pairs_within.hpp"

namespace clustercert {
namespace {

/// The verifier reads each friend's row once, and once more if that friend is ruled out. If all
/// positive weights are equal, the first reading is of bits, and hardly counts.
int passes_over_rows(const Instance& instance) {
  Weight usual = 0;
  bool are_equal = true;
  instance.for_each_pair([&](const Pair& pair) {
    if (pair.weight > 0 && usual == 0) usual = pair.weight;
    are_equal = are_equal && (pair.weight <= 0 || pair.weight == usual);
  });
  return are_equal && has_dense_rows(instance) ? 1 : 2;
}

}  // namespace

bool is_cheap_to_check(const Instance& instance, const Embedding& embedding,
                       const DualProof& proof) {
  // Rows so short are paid for by their own pairs.
  constexpr Vertex kFew = 64;
  if (!embedding.negative_pairs_dominate || instance.vertex_count() <= kFew) return true;
  // The rest is for reading the graph's rows in other rules.
  constexpr double kShareOfBudget = 0.8;
  double left =
      kShareOfBudget * work::kStepsPerPair * static_cast<double>(instance.listed_pair_count());
  const int passes = passes_over_rows(instance);
  std::vector<bool> is_past(instance.vertex_count());
  VertexSet friends;
  for (const std::string& text : proof.pivots) {
    const std::string_view line = std::string_view(text).substr(0, text.find('\n'));
    Vertex number = 0;
    std::from_chars(line.data() + keyword::kPivot.size() + 1, line.data() + line.size(), number);
    const auto pivot = static_cast<Vertex>(
        std::ranges::lower_bound(embedding.vertices, number - 1) - embedding.vertices.begin());
    is_past[pivot] = true;
    left += static_cast<double>(work::kStepsPerWord * std::ranges::count(line, ' '));

    friends.clear();
    Weight reach = 0;
    for (const auto [other, weight] : instance.neighbors(pivot)) {
      if (weight <= 0 || is_past[other]) continue;
      friends.push_back(other);
      reach += weight;
    }
    if (reach <= proof.prices[pivot]) continue;
    for (const Vertex other : friends)
      left -= static_cast<double>(passes * steps_of_row(instance, other, friends.size()));
  }
  return left >= 0;
}

}  // namespace clustercert
