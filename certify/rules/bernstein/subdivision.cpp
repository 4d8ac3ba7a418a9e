#include "certify/rules/bernstein/subdivision.hpp"

#include <algorithm>
#include <optional>

#include "certify/base/exact.hpp"
#include "certify/proof/proof_text.hpp"
#include "core/io/limits.hpp"

namespace clustercert {
namespace {

struct Cut {
  int from;
  int to;
  mpq_class share;
};

double squared_distance(const Site& first, const Site& second) {
  double sum = 0;
  for (std::size_t i = 0; i < first.y.size(); ++i) {
    const double difference = mpq_class(first.y[i] - second.y[i]).get_d();
    sum += difference * difference;
  }
  return sum;
}

/// The longest of the edges that `wanted` accepts, to be cut in the middle.
template <class Test>
std::optional<Cut> longest_edge(const std::vector<Site>& sites, const Test& wanted) {
  std::optional<Cut> best;
  double longest = -1;
  for (int from = 0; from < sites.size(); ++from) {
    for (int to = from + 1; to < sites.size(); ++to) {
      if (!wanted(sites[from], sites[to])) continue;
      const double length = squared_distance(sites[from], sites[to]);
      if (length <= longest) continue;
      longest = length;
      best = Cut{from, to, mpq_class(1, 2)};
    }
  }
  return best;
}

/// The fraction with the least denominator from `low` to `high`, where 0 < low < high.
mpq_class simplest_between(const mpq_class& low, const mpq_class& high) {
  if (ceiling_of(low) <= high) return ceiling_of(low);
  const mpq_class whole = floor_of(low);
  return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

Cut choose_cut(const std::vector<Site>& sites) {
  if (sites.size() == 2) {
    // Where the polynomial touches 0, a proof needs a cut at exactly that point. Cutting at the
    // simplest fraction near the middle reaches any rational point in the end.
    const mpq_class& start = sites[0].y[0];
    const mpq_class length = sites[1].y[0] - start;
    return {0, 1, (simplest_between(start + length / 4, start + 3 * length / 4) - start) / length};
  }
  for (std::size_t wall = 0; wall < sites[0].walls.size(); ++wall) {
    const auto crosses = [&](const Site& a, const Site& b) {
      return sgn(a.walls[wall]) * sgn(b.walls[wall]) < 0;
    };
    if (auto cut = longest_edge(sites, crosses)) {
      const mpq_class& height = sites[cut->from].walls[wall];
      cut->share = height / (height - sites[cut->to].walls[wall]);
      return *cut;
    }
  }
  return longest_edge(sites, [](const Site&, const Site&) { return true; }).value_or(Cut{});
}

std::vector<mpq_class> between(std::vector<mpq_class> start, const std::vector<mpq_class>& end,
                               const mpq_class& share) {
  for (std::size_t i = 0; i < start.size(); ++i) start[i] += share * (end[i] - start[i]);
  return start;
}

}  // namespace

bool lies_outside(const std::vector<Site>& sites) {
  for (std::size_t wall = 0; wall < sites[0].walls.size(); ++wall) {
    if (std::ranges::all_of(sites, [&](const Site& site) { return sgn(site.walls[wall]) <= 0; }))
      return true;
  }
  return false;
}

Finding Subdivision::search(const std::vector<Site>& sites, const BernsteinForm& form,
                            std::string& text, int depth) {
  if (const bool is_outside = lies_outside(sites); is_outside || form.is_nonnegative()) {
    append_word(text, is_outside ? keyword::kOut : keyword::kOk);
    return Finding::kProved;
  }
  for (int i = 0; i < sites.size(); ++i) {
    const auto is_beyond = [](const mpq_class& wall) { return wall < 0; };
    if (form.sign_at(i) >= 0 || std::ranges::any_of(sites[i].walls, is_beyond)) continue;
    witness_ = sites[i].y;
    return Finding::kRefuted;
  }
  if (depth == limits::depth.value) return Finding::kOutOfDepth;
  if (nodes_left_ == 0 || deadline_.passed()) return Finding::kOutOfNodes;
  --nodes_left_;

  const auto [from, to, share] = choose_cut(sites);
  append_word(text, keyword::kSplit);
  append_word(text, from);
  append_word(text, to);
  append_word(text, share.get_str());
  const Site middle{between(sites[from].y, sites[to].y, share),
                    between(sites[from].walls, sites[to].walls, share)};
  const auto [first, second] = form.split(from, to, share);
  std::vector<Site> half = sites;
  half[to] = middle;
  const Finding finding = search(half, first, text, depth + 1);
  if (finding == Finding::kRefuted || finding == Finding::kOutOfNodes) return finding;
  // Even if the first half was too deep to decide, the second may hold a witness.
  half[to] = sites[to];
  half[from] = middle;
  const Finding other = search(half, second, text, depth + 1);
  return finding == Finding::kProved || other == Finding::kRefuted ? other : finding;
}

}  // namespace clustercert
