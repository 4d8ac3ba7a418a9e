#include "verify/driver/budget.hpp"

#include "core/io/limits.hpp"

namespace clustercert::verifier {
namespace {

/// What any check may take: under two seconds, and under a gigabyte.
constexpr work::Steps kStepsForAll = 1'500'000'000;

/// These rates are at least ten times what the benchmarks' certificates and the stored proofs need.
constexpr work::Steps kStepsPerStoredByte = 30'000;
constexpr work::Steps kStepsPerWordOfProof = 150'000;
constexpr work::Steps kStepsPerStoredByteOfProof = 1'500'000;
/// A smaller rounding proof gets its share of that last rate, since kStepsForAll covers most of it.
constexpr std::uint64_t kBytesOfLargeProof = 1 << 16;
/// With weights, each vertex that has a pair may be a pivot whose universe is all the later ones.
/// Such lines pack to almost nothing, and each of their words brings a row of a matrix.
constexpr work::Steps kStepsPerEntry = 100;
/// Low, since a header can promise any number of vertices.
constexpr work::Steps kStepsPerVertex = 300;

/// Repeated lines earn by their words but pack to nothing, so the stored bytes set a ceiling too.
work::Budget budget_of(work::Steps advance, work::Steps per_word, work::Steps per_stored_byte,
                       std::optional<std::uint64_t> bytes, __int128 more_ceiling = 0) {
  if (limits::work.value > 0) return {limits::work.value, 0, limits::work.value};
  const __int128 ceiling =
      bytes ? advance + more_ceiling + __int128{per_stored_byte} * *bytes : work::kUnlimited;
  return {advance, per_word,
          static_cast<work::Steps>(std::min<__int128>(ceiling, work::kUnlimited))};
}

}  // namespace

work::Budget budget_for_graph(const ExactInstance& instance, std::optional<std::uint64_t> bytes) {
  auto pairs = static_cast<work::Steps>(instance.listed_pair_count());
  const work::Steps paired = std::min<work::Steps>(instance.vertex_count(), 2 * pairs);
  // A region of a network lists all of its pairs. The allowance is that of the largest one.
  if (instance.masses() != nullptr)
    pairs += pair_count(static_cast<Vertex>(std::min(paired, limits::network.value)));
  const work::Steps side = std::min<work::Steps>(paired, limits::kUniverse);
  return budget_of(
      kStepsForAll + work::kStepsPerPair * pairs + kStepsPerVertex * instance.vertex_count(),
      work::kStepsPerWord + kStepsPerEntry * side, kStepsPerStoredByte, bytes,
      __int128{kStepsPerEntry} * paired * side * side / 3);
}

work::Budget budget_for_rounding(std::optional<std::uint64_t> bytes) {
  const auto share = static_cast<work::Steps>(std::min(bytes.value_or(0), kBytesOfLargeProof));
  return budget_of(
      kStepsForAll, kStepsPerWordOfProof,
      kStepsPerStoredByteOfProof * share / static_cast<work::Steps>(kBytesOfLargeProof), bytes);
}

}  // namespace clustercert::verifier
