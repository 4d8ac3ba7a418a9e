// The schedules by which the pivots are searched. Prover::run runs a pass of any of them.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "certify/pivots/pivot_search.hpp"

namespace clustercert {

/// How a pass shares out its work. A search that is cut short starts anew in the next pass.
enum class Turns {
  kToTheEnd,  ///< a search may take it all, so little work is done twice
  kInTurns,   ///< every pivot gets a turn before any gets it all
};

/// One search of each open pivot.
///
/// With Remedy::kSpread, it proves the pivots anew with shared raises, keeps the result if that
/// lowers the sum of prices, and hastens when it falls behind its deadline. With another remedy it
/// searches at the prices asked for, and a pivot that fails pays into its own price.
struct Pass {
  PivotEffort effort;
  Turns turns = Turns::kToTheEnd;
  /// With Remedy::kSpread: the share of the present shared raises that it starts from.
  double kept = 0;
};

/// To prove the prices as they are. The last pass is repeated.
constexpr std::array<Pass, 2> settling_passes(Remedy remedy) {
  return {{{{remedy, false}}, {{remedy, true}}}};
}

/// For a good bound soon, when settling will not finish.
inline constexpr std::array<Pass, 2> kSharingPasses{{
    {{Remedy::kSpread, false, 1}},
    {{Remedy::kSpread, true, 0.3}},
}};

/// On a network, each set of prices gets these.
inline constexpr std::array<Pass, 2> kQuickNetworkPasses{{
    {{Remedy::kPay, false, 1}},
    {{Remedy::kSpread, false, 1}},
}};

/// Then each of these comes once in a whole run. Those that pay raise nothing that they can prove
/// by branching, and the one between them spreads what the hardest pivots lack. The last is
/// repeated.
inline constexpr std::array<Pass, 4> kHardNetworkPasses{{
    {{Remedy::kSpread, true, 0.6}},
    {{Remedy::kPay, true}, Turns::kInTurns},
    {{Remedy::kSpread, true, 0}, Turns::kToTheEnd, 0.3},
    {{Remedy::kPay, true}, Turns::kInTurns},
}};

/// The pass at this place of a schedule whose last pass is repeated.
inline const Pass& pass_at(std::span<const Pass> schedule, std::size_t place) {
  return schedule[std::min(place, schedule.size() - 1)];
}

}  // namespace clustercert
