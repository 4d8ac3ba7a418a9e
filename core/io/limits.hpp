// Sizes past which input is refused, so that a small file cannot demand unbounded time or memory.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace clustercert::limits {

struct Limit {
  std::string_view name;
  std::string_view unit;
  std::int64_t value;
  std::int64_t ceiling;  ///< the most that --limit can ask for

  /// "the limit of 32 ... (--limit degree=N raises it)", to end the message of an Error.
  std::string text() const;
};

inline Limit vertices{"vertices", "vertices", 50'000'000, 1'000'000'000};
inline Limit edges{"edges", "listed pairs", 1'000'000'000, 2'000'000'000};
/// Of a network, where all pairs among them are listed. Memory and time grow with its square.
inline Limit network{"network", "vertices", 10'000, 60'000};
inline Limit digits{"digits", "digits", 20'000, 1'000'000'000};
inline Limit line{"line", "bytes", std::int64_t{64} << 20, std::int64_t{1} << 40};
/// Of a compressed file, at any point past its first 16 MiB.
inline Limit expansion{"expansion", "times its packed size", 200, 1'000'000};
inline Limit unpacked{"unpacked", "unpacked bytes", std::int64_t{1} << 37, std::int64_t{1} << 60};
/// Summed over the cases of a tree that wait to be checked.
inline Limit cases{"cases", "vertices and pairs in waiting cases", 1 << 24, std::int64_t{1} << 40};
/// At once, in a node of a packing and in the nodes whose pieces it lies in.
inline Limit named{"named", "forks and named unlisted pairs", 10'000'000, std::int64_t{1} << 40};
/// Of a polynomial in a rounding rule.
inline Limit degree{"degree", "for the degree", 32, 1000};
/// From a simplex of a rounding proof to a leaf. The ceiling keeps it within a thread's stack.
inline Limit depth{"depth", "splits", 150, 2000};
/// Of one check. With 0, the verifier allows what fits the sizes of the graph and the certificate.
inline Limit work{"work", "steps of work", 0, 2'000'000'000'000'000'000};

/// Sets limits from "name=value,...", for the whole process and before any thread starts. Throws
/// InputError on other text.
void set(std::string_view settings);
/// All that set() was given, as one such text.
const std::string& changes();

/// Vertices in one pivot's universe, the pivot included. Both binaries hold it as a matrix, and the
/// verifier's proofs of range rest on this figure, so it is fixed.
inline constexpr int kUniverse = 4096;

}  // namespace clustercert::limits
