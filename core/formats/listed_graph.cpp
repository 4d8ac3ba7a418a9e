#include "core/formats/listed_graph.hpp"

#include <algorithm>
#include <numeric>

#include "core/io/large_vector.hpp"
#include "core/io/limits.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

std::int64_t count_in(const LineReader& lines, std::string_view text, const limits::Limit& limit) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos)
    lines.fail("expected the number of " + std::string(limit.name) + ", found " + excerpt(text));
  const std::int64_t count = parse_int64(text).value_or(INT64_MAX);
  if (count > limit.value) lines.fail("the header promises more than " + limit.text());
  return count;
}

/// By buckets first, each of which then sorts within the cache.
void sort_entries(std::vector<Entry>& entries, Vertex vertex_count) {
  const auto key = [](const Entry& entry) {
    return std::int64_t{entry.first} << 32 | entry.second;
  };
  if (std::ranges::is_sorted(entries, {}, key)) return;
  const Vertex width = vertex_count / static_cast<Vertex>(entries.size() / 64 + 1) + 1;
  std::vector<std::size_t> starts(vertex_count / width + 2);
  for (const Entry& entry : entries) ++starts[entry.first / width];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Entry> sorted;
  reserve_large(sorted, entries.size());
  sorted.resize(entries.size());
  for (const Entry& entry : entries) sorted[--starts[entry.first / width]] = entry;
  for (std::size_t i = 0; i + 1 < starts.size(); ++i)
    std::ranges::sort(sorted.begin() + starts[i], sorted.begin() + starts[i + 1], {}, key);
  entries = std::move(sorted);
}

}  // namespace

void ListedGraph::add(const LineReader& lines, Vertex first, Vertex second, std::int32_t weight) {
  if (entries.size() >= limits::edges.value)
    lines.fail("there are more than " + limits::edges.text());
  if (entries.size() == entries.capacity()) reserve_large(entries, 2 * entries.size() + 16);
  entries.push_back({first, second, weight, static_cast<std::uint32_t>(lines.line_number())});
}

std::int32_t ListedGraph::weight_spelt(TableReader& table, std::string_view text) {
  const std::int32_t index = spellings_.number_of(text);
  if (index < weights.size()) return index;
  if (spells_infinity(text))
    table.fail("the weight " + excerpt(text) + " is not finite; " + kHeavyPairAdvice);
  const mpq_class& weight = weights.emplace_back(table.number_in(text));
  // A short exponent makes a long number. This leaves room for every double.
  limbs_ += mpz_size(weight.get_num_mpz_t()) + mpz_size(weight.get_den_mpz_t());
  if (limbs_ > (1 << 17) + 40 * weights.size())
    table.fail("the weights have hundreds of digits each; round them first");
  return index;
}

void ListedGraph::merge_repeats(const LineReader& lines) {
  const std::size_t loops =
      std::erase_if(entries, [](const Entry& entry) { return entry.first == entry.second; });
  for (Entry& entry : entries) {
    if (entry.first > entry.second) std::swap(entry.first, entry.second);
  }
  sort_entries(entries, labels.size());
  const auto is_repeat = [&](const Entry& a, const Entry& b) {
    if (a.first != b.first || a.second != b.second) return false;
    if (a.weight == b.weight || weights[a.weight] == weights[b.weight]) return true;
    fail_on_two_weights(lines, a, b);
  };
  const std::size_t listed = entries.size();
  entries.erase(std::unique(entries.begin(), entries.end(), is_repeat), entries.end());
  if (loops > 0) notes.add("dropped " + counted(loops, "loop", "loops"));
  if (listed > entries.size())
    notes.add("merged " + counted(listed - entries.size(), "repeated pair", "repeated pairs"));
}

void ListedGraph::fail_on_two_weights(const LineReader& lines, const Entry& a,
                                      const Entry& b) const {
  const std::string pair = "the pair " + excerpt(labels[a.first]) + " " + excerpt(labels[a.second]);
  if (a.line == 0)
    lines.fail(pair + " has two weights, " + weights[a.weight].get_str() + " and " +
               weights[b.weight].get_str());
  lines.fail_at(std::max(a.line, b.line), pair + " has another weight on line " +
                                              std::to_string(std::min(a.line, b.line)) +
                                              doubt_on_weights);
}

Vertex vertex_count_in(const LineReader& lines, std::string_view text) {
  return static_cast<Vertex>(count_in(lines, text, limits::vertices));
}

std::int64_t edge_count_in(const LineReader& lines, std::string_view text) {
  return count_in(lines, text, limits::edges);
}

Vertex numbered_vertex(const LineReader& lines, std::string_view text, Vertex count) {
  const std::int64_t number = parse_int64(text).value_or(0);
  if (number < 1 || number > count)
    lines.fail(excerpt(text) + " is not a vertex number from 1 to " + std::to_string(count));
  return static_cast<Vertex>(number - 1);
}

}  // namespace clustercert
