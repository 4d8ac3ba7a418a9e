// Let S* hold exactly j free vertices. Any k of a vertex's weights to F sum to at most
//
//     top(v, k) = min(k · greatest, reach(v)) + max(0, k − friends(v)) · greatest_nonpositive,
//
// since only friends(v) of them are positive. Members gain, so each taken u has
// w(u, I) + top(u, j) ≥ t(u), and each free member is *eligible*: w(v, I) + top(v, j − 1) ≥ t(v).
// Splitting each pair between its ends, f(S*) is at most f(I) plus the j greatest of
//
//     value(v) = w(v, I) + top(v, j − 1)/2 − b(v)
//
// over the eligible v. If v is a member but not among those j, it takes the place of the least.
// Prices are rounded down, which raises every bound. Magnitudes stay below 2^(60 + 12 + 33 + 12).

#include "verify/kernel/rules.hpp"

#include <algorithm>
#include <functional>

namespace clustercert::verifier {
namespace {

constexpr Wide kScale = Prices::kScale;

struct Member {
  Row row;
  Weight link;
  Weight reach;
  Weight friends;
  Weight need;
};

std::vector<Member> describe(const Node& node, const std::vector<Row>& rows) {
  std::vector<Member> members;
  members.reserve(rows.size());
  for (const Row row : rows) {
    const auto [twice_reach, friends] = node.joint_reach(row, row);
    members.push_back({row, node.link(row), twice_reach / 2, friends, node.need(row)});
  }
  return members;
}

Wide top(const Universe& universe, const Member& member, Weight count) {
  return std::min<Wide>(Wide{count} * universe.greatest(), member.reach) +
         Wide{std::max<Weight>(0, count - member.friends)} * universe.greatest_nonpositive();
}

}  // namespace

SizeCases open_size_cases(const Node& node) {
  const Universe& universe = node.universe();
  const std::vector<Member> taken = describe(node, node.taken());
  const std::vector<Member> free = describe(node, node.free());
  Wide taken_excess = kScale * node.taken_gain();
  for (const Row row : node.taken()) taken_excess -= universe.rounded_price(row);

  SizeCases cases{false, std::vector<bool>(universe.size(), false)};
  struct Eligible {
    Wide value;
    Row row;
  };
  std::vector<Eligible> eligible;
  eligible.reserve(free.size());
  Wide least = 0;
  for (Weight size = 0; size <= free.size(); ++size) {
    work::spend(taken.size(), 5);
    const auto loses = [&](const Member& u) { return u.link + top(universe, u, size) < u.need; };
    if (std::ranges::any_of(taken, loses)) continue;
    if (size == 0) {
      cases.any = taken_excess > 0;
      continue;
    }
    work::spend(free.size(), 15);
    eligible.clear();
    for (const Member& v : free) {
      const Wide most = top(universe, v, size - 1);
      if (v.link + most < v.need) continue;
      eligible.push_back(
          {kScale * v.link + kScale / 2 * most - universe.rounded_price(v.row), v.row});
    }
    if (eligible.size() < size) continue;
    // For any level, j values sum to at most j · level plus the amounts by which values exceed it.
    Wide rough_bound = taken_excess + size * least;
    for (const Eligible& v : eligible) rough_bound += std::max<Wide>(v.value - least, 0);
    if (rough_bound <= 0) continue;
    std::ranges::nth_element(eligible, eligible.begin() + size - 1, std::greater(),
                             &Eligible::value);
    least = eligible[size - 1].value;
    Wide bound = taken_excess;
    for (Weight i = 0; i < size; ++i) bound += eligible[i].value;
    if (bound <= 0) continue;
    cases.any = true;

    for (const auto [value, row] : eligible) {
      if (bound - least + value > 0) cases.admits[row] = true;
    }
  }
  return cases;
}

}  // namespace clustercert::verifier
