#include "certify/report/cluster_ties.hpp"

#include <algorithm>
#include <cmath>

#include "certify/report/html.hpp"

namespace clustercert::html {
namespace {

/// Calls visit(first, second, weight) once for each tie, with the weight in the user's units.
template <class Visit>
void for_each_tie(const Answer& answer, const Visit& visit) {
  const InstanceFile& graph = answer.graph();
  if (graph.network) {
    for (const auto [first, second, index] : graph.network->arcs)
      visit(first, second, graph.network->weights[index]);
    return;
  }
  mpq_class spare;
  mpq_class weight;
  for (Vertex v = 0; v < graph.instance.vertex_count(); ++v) {
    for (const auto [other, code] : graph.instance.coded().neighbors(v)) {
      if (other < v) continue;
      weight = graph.instance.value(code, spare) * graph.unit;
      visit(v, other, weight);
    }
  }
}

std::string tie_name(const Answer& answer) {
  if (answer.is_signed()) return "tie";
  return answer.has_arrows() ? "arc" : "edge";
}

}  // namespace

ClusterTies::ClusterTies(const Answer& answer) : answer_(answer) {
  if (!answer.is_network()) return;
  count_ = std::min(answer.cluster_count(), kMostClusters);
  table_.resize(index_of(count_, count_, TieSign::kNegative) + 1);
  rank_clusters();
  add_up_ties();
  list_bundles();
}

void ClusterTies::rank_clusters() {
  volumes_.resize(answer_.cluster_count());
  for (Vertex v = 0; v < answer_.graph().labels.size(); ++v) {
    answer_.for_each_given_pair(
        v, [&](const PairEnd& end) { volumes_[answer_.cluster_of(v)] += std::abs(end.weight); });
  }
  clusters_ = answer_.by_size();
  std::stable_sort(clusters_.begin() + std::min(count_, kRankedBySize), clusters_.end(),
                   [&](ClusterId one, ClusterId other) { return volumes_[one] > volumes_[other]; });
  clusters_.resize(count_);
}

void ClusterTies::add_up_ties() {
  std::vector<TieRank> ranks(answer_.cluster_count(), count_);
  for (TieRank rank = 0; rank < count_; ++rank) ranks[clusters_[rank]] = rank;
  for_each_tie(answer_, [&](Vertex first, Vertex second, const mpq_class& weight) {
    if (weight == 0) return;
    Ties& ties =
        table_[index_of(ranks[answer_.cluster_of(first)], ranks[answer_.cluster_of(second)],
                        weight > 0 ? TieSign::kPositive : TieSign::kNegative)];
    ++ties.count;
    ties.weight += weight;
  });
  for (Ties& ties : table_) {
    if (ties.weight > 0) positive_weight_ += ties.weight;
    ties.weight = abs(ties.weight);
  }
}

void ClusterTies::list_bundles() {
  const bool has_arrows = answer_.has_arrows();
  for (TieRank from = 0; from < count_; ++from) {
    for (TieRank to = has_arrows ? 0 : from; to < count_; ++to) {
      if (to == from) continue;
      for (const TieSign sign : {TieSign::kPositive, TieSign::kNegative}) {
        Ties ties = has_arrows ? at(from, to, sign) : between(from, to, sign);
        if (ties.count > 0) bundles_.push_back({from, to, sign, std::move(ties)});
      }
    }
  }
  std::ranges::stable_sort(bundles_, [](const Bundle& one, const Bundle& other) {
    return one.ties.weight > other.ties.weight;
  });
}

Ties ClusterTies::to_all_others(TieRank rank) const {
  Ties sum;
  for (TieRank other = 0; other <= count_; ++other) {
    if (other != rank) sum = sum + between(rank, other, TieSign::kPositive);
  }
  return sum;
}

mpq_class ClusterTies::modularity_term(TieRank rank) const {
  const Network& network = *answer_.graph().network;
  mpq_class out;
  mpq_class in;
  for (TieRank other = 0; other <= count_; ++other) {
    out += at(rank, other, TieSign::kPositive).weight / positive_weight_;
    in += at(other, rank, TieSign::kPositive).weight / positive_weight_;
  }
  // An edge goes half each way.
  if (!network.is_directed) out = in = (out + in) / 2;
  return within(rank).weight / positive_weight_ - network.resolution * out * in;
}

std::string ties_text(const Answer& answer, std::size_t count) {
  return count_text(count) + " " + (count == 1 ? tie_name(answer) : ties_name(answer));
}

std::string ties_name(const Answer& answer) { return tie_name(answer) + "s"; }

}  // namespace clustercert::html
