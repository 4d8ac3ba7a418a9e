#include "core/formats/heavy_pairs.hpp"

#include <algorithm>
#include <map>

#include "core/formats/contradictions.hpp"

namespace clustercert {
namespace {

/// A heavy pair outweighs all the light ones by this factor. A smaller step may be in the nature of
/// the data, and rounding then costs the light weights at most three digits.
constexpr int kHeavyFactor = 1000;

/// Heavy pairs are the exception, or else the light ones are outliers that may be rounded away. In
/// a tiny graph, though, this many may be the majority.
constexpr std::int64_t kAlwaysFew = 100;

/// The weights whose absolute values, rounded up to integers, have one number of bits. Integers
/// keep the sums short, whatever the denominators. No step of kHeavyFactor lies within a band, so
/// the bands serve in place of sorting.
struct WeightBand {
  std::int64_t pairs = 0;
  mpz_class sum;
  mpz_class least;
};

HeavyPairs heavy_from_band(const ListedGraph& graph, const std::vector<std::size_t>& band_of,
                           std::size_t lightest_band, bool has_unlisted) {
  HeavyPairs heavy;
  for (const std::size_t band : band_of) heavy.is_heavy.push_back(band >= lightest_band);
  std::vector<Pair> signs;
  for (const Entry& entry : graph.entries) {
    if (heavy.is_heavy[entry.weight])
      signs.push_back({entry.first, entry.second, sgn(graph.weights[entry.weight])});
  }
  heavy.count = static_cast<std::int64_t>(signs.size());

  const Clustering linked = linked_clustering(graph.labels.size(), signs);
  std::vector<std::int64_t> sizes(linked.size());
  for (const std::int32_t cluster : linked) heavy.joined_unlisted += sizes[cluster]++;
  for (const Entry& entry : graph.entries) {
    if (linked[entry.first] != linked[entry.second]) continue;
    --heavy.joined_unlisted;
    if (heavy.is_heavy[entry.weight] && graph.weights[entry.weight] < 0) heavy.contradicted = entry;
  }
  if (!has_unlisted) heavy.joined_unlisted = 0;
  return heavy;
}

}  // namespace

HeavyPairs find_heavy_pairs(const ListedGraph& graph, const std::vector<std::int64_t>& uses,
                            std::int64_t unlisted) {
  std::map<std::size_t, WeightBand> bands;
  std::vector<std::size_t> band_of(uses.size());
  std::int64_t heavy_count = 0;
  mpz_class size;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const mpq_class& weight = graph.weights[i];
    if (uses[i] == 0 || weight == 0) continue;
    size = abs(weight.get_num());
    mpz_cdiv_q(size.get_mpz_t(), size.get_mpz_t(), weight.get_den_mpz_t());
    band_of[i] = mpz_sizeinbase(size.get_mpz_t(), 2);
    WeightBand& band = bands[band_of[i]];
    if (band.pairs == 0 || size < band.least) band.least = size;
    band.pairs += uses[i];
    mpz_addmul_ui(band.sum.get_mpz_t(), size.get_mpz_t(), uses[i]);
    heavy_count += uses[i];
  }

  HeavyPairs none{std::vector<bool>(uses.size()), 0, 0, {}};
  std::int64_t light_count = unlisted;
  // Starting from 1 keeps scores and probabilities light, however small some of them are.
  mpz_class light_sum = 1;
  for (const auto& [bits, band] : bands) {
    if (light_count > 0 && heavy_count <= std::max(light_count, kAlwaysFew) &&
        band.least >= kHeavyFactor * light_sum) {
      HeavyPairs heavy = heavy_from_band(graph, band_of, bits, unlisted > 0);
      if (heavy.contradicted) {
        none.contradicted = heavy.contradicted;
      } else if (band.least >= kHeavyFactor * (light_sum + heavy.joined_unlisted)) {
        heavy.contradicted = none.contradicted;
        return heavy;
      }
    }
    heavy_count -= band.pairs;
    light_count += band.pairs;
    light_sum += band.sum;
  }
  return none;
}

}  // namespace clustercert
