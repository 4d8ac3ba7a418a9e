#pragma once

// Rules that need no data from the proof. No sum here counts a pair more than four times, so each
// fits a Weight (Instance::kMaxTotalWeight).

#include "verify/node.hpp"

namespace clustercert::verifier {

/// Members gain, and w(v, S*) is at most w(v, I) plus v's positive weight to F. If that is below
/// t(v), then v is no member.
bool cannot_gain(const Node& node, Row row);

/// The same for the sum over a taken u and a free v. A third free vertex x adds w(u,x) + w(v,x)
/// or nothing. If the most that they can reach is below t(u) + t(v), then v is no member.
bool cannot_both_gain(const Node& node, Row taken, Row free);

/// Drop the negative pairs within F, and give half of each positive one to either end. Then
/// f(S*) ≤ f(I) + Σ max(0, w(v, I) + reach(v)/2 − b(v)) over F. True if that is at most 0.
bool split_closes(const Node& node);

}  // namespace clustercert::verifier
