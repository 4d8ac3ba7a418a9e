// A network with its clusters contracted. A *tie* is an edge or an arc of a network under
// modularity, or a listed pair of a signed network.
#pragma once

#include <vector>

#include "certify/report/answer.hpp"

namespace clustercert::html {

/// A cluster's place in the order of ClusterTies.
using TieRank = std::int32_t;

enum class TieSign { kPositive, kNegative };

struct Ties {
  std::size_t count = 0;
  mpq_class weight;  ///< absolute, and in the user's units

  friend Ties operator+(const Ties& one, const Ties& other) {
    return {one.count + other.count, one.weight + other.weight};
  }
};

/// The ties of one sign between two clusters. If they have directions, each has its own bundle.
struct Bundle {
  TieRank from;
  TieRank to;
  TieSign sign;
  Ties ties;
};

/// The largest clusters come first. The others follow by their *volume*, which is the absolute
/// weight of the ties at their members: in a signed network, one vertex may be the foe of
/// thousands.
class ClusterTies {
 public:
  /// So many ranks are those of Answer::by_size.
  static constexpr TieRank kRankedBySize = 10;
  /// No picture tells more clusters apart. The others are summed as one.
  static constexpr TieRank kMostClusters = 150;

  /// It has no clusters unless the graph is a network.
  explicit ClusterTies(const Answer& answer);

  /// The number of those that it tells apart.
  TieRank cluster_count() const { return count_; }
  ClusterId cluster_at(TieRank rank) const { return clusters_[rank]; }
  NearWeight volume_at(TieRank rank) const { return volumes_[clusters_[rank]]; }
  /// Those that are not empty: the heaviest first, and equal ones by their ranks.
  const std::vector<Bundle>& bundles() const { return bundles_; }
  /// Of two clusters, in both directions.
  Ties between(TieRank one, TieRank other, TieSign sign) const {
    return at(one, other, sign) + at(other, one, sign);
  }

  /// These three are about the positive ties.
  const Ties& within(TieRank rank) const { return at(rank, rank, TieSign::kPositive); }
  Ties to_all_others(TieRank rank) const;
  mpq_class modularity_term(TieRank rank) const;

 private:
  std::size_t index_of(TieRank from, TieRank to, TieSign sign) const {
    return 2 * (from * (count_ + 1) + to) + static_cast<int>(sign);
  }
  const Ties& at(TieRank from, TieRank to, TieSign sign) const {
    return table_[index_of(from, to, sign)];
  }
  void rank_clusters();
  void add_up_ties();
  void list_bundles();

  const Answer& answer_;
  TieRank count_ = 0;
  std::vector<ClusterId> clusters_;
  std::vector<NearWeight> volumes_;
  /// A tie without a direction stands once, under either order of its ends.
  std::vector<Ties> table_;
  mpq_class positive_weight_;
  std::vector<Bundle> bundles_;
};

/// What the user calls so many ties, as in "1 edge" or "1,200 arcs".
std::string ties_text(const Answer& answer, std::size_t count);
/// The same in the plural, without a number.
std::string ties_name(const Answer& answer);

}  // namespace clustercert::html
