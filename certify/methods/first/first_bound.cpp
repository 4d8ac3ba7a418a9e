#include "certify/methods/first/first_bound.hpp"

#include <cmath>
#include <optional>

#include "certify/base/tuning.hpp"
#include "certify/methods/first/greedy_stars.hpp"
#include "certify/methods/first/lone_pivots.hpp"

namespace clustercert {
namespace {

double pairs_within_clusters(const Clustering& clustering) {
  std::vector<double> sizes(clustering.size());
  double pairs = 0;
  for (const std::int32_t cluster : clustering) pairs += sizes[cluster]++;
  return pairs;
}

}  // namespace

Bid StarsEngine::bid() const {
  if (is_over_) return {};
  return {lead_with(tuning::first::kLikelyGap * static_cast<double>(best_.cost())),
          tuning::first::kWorkOfStars * pairs()};
}

void StarsEngine::take_turn(const Deadline& deadline) {
  is_over_ = true;
  // Such empty clusters have few short cycles.
  if (pairs_within_clusters(best_.clustering()) > tuning::first::kMostInnerPerListed * pairs())
    return;
  PhaseTimer timer(run_, Phase::kPacking);
  GreedyStars stars = greedy_stars(best_.instance(), best_.clustering(), deadline);
  const std::size_t conflicts = stars.packing.parts.size();
  best_.offer(std::move(stars.packing), {stars.bound, stars.bound});
  timer.end({{Counter::kConflicts, conflicts}});
}

LonePivotsEngine::LonePivotsEngine(ComponentRun& run) : Engine(run) {
  using namespace tuning::first;
  const Instance& instance = best_.instance();
  instance.for_each_pair([&](const Pair& pair) {
    const std::size_t shorter =
        std::min(instance.neighbors(pair.first).size(), instance.neighbors(pair.second).size());
    work_ += kWorkOfLonePivots + kWorkPerFriend * static_cast<double>(shorter);
  });
}

Bid LonePivotsEngine::bid() const {
  if (is_over_) return {};
  return {lead_with(tuning::first::kLikelyGap * static_cast<double>(best_.cost())), work_};
}

void LonePivotsEngine::take_turn(const Deadline& deadline) {
  is_over_ = true;
  PhaseTimer timer(run_, Phase::kProof);
  const std::optional<LonePivots> lone = lone_pivots(best_.instance(), best_.embedding(), deadline);
  if (lone && best_.total_weight() - lone->total > best_.lower_bound())
    best_.offer(lone->proof(best_.embedding()));
  timer.end();
}

}  // namespace clustercert
