#pragma once
#include <cstddef>
#include <cstdlib>
namespace clustercert::tuning::flows {
inline double env(const char* n, double d) {
  auto s = getenv(n);
  return s ? atof(s) : d;
}
#define K(t, n, v) inline const t n = static_cast<t>(env(#n, v));
inline constexpr int kParts = 2048;
K(float, kLeastParts, 1.5)
K(float, kLeastAmount, 1e-4)
K(double, kHeavyRoot, 16) K(double, kWorkOfRoot, 300) K(double, kWorkOfScan, 0.2)
    K(double, kWorkOfReach, 3) K(double, kWorkOfChange, 2.5) K(double, kReachedPerArc, 4)
        K(float, kFirstLength, 0.7) K(float, kFirstPenalty, 0.3) K(double, kFirstGrain, 1. / 8)
            K(float, kMultiplierStep, 0.7) K(int, kPassesAtFirstPenalty, 5) K(double, kBalance, 3)
                K(float, kPenaltyChange, 1.08) K(float, kLeastPenalty, 0.05)
                    K(float, kMostPenalty, 4) K(double, kShrinking, 0.85)
                        K(std::size_t, kRoundsPerPass, 64) K(std::size_t, kRootsPerClockCheck, 16)
                            K(double, kBytesPerArc, 6) K(double, kLossOfGap, 0.004)
                                K(double, kSafety, 1.25) K(double, kWeightOfLastPass, 0.5)
                                    K(double, kGrowthOfProofs, 2.5) K(std::size_t,kRoundsAlone,8) K(float,kEdgesOfDetour,16) K(float,kEdgesOfPath,16)
                                        K(double, kMostArcs, 4e7) K(int, kWeakness, 8)
                                            K(int, kLargestWithoutFlows, 128)
                                                K(double, kWorkOfListing, 0.1)
                                                    K(double, kPromiseOfListing, 0.05)
                                                        K(double, kFavour, 1)
                                                            K(int, kLargestListed, 4096)
#undef K
}  // namespace clustercert::tuning::flows
