#pragma once

// The upper bounds. Both sum the paper's cost(S): the negative weight inside S, plus half the
// positive weight that leaves it. Over the clusters of a partition that counts each disagreement
// exactly once. They use the true weights: a capped pair (core/model/instance.hpp) adds its excess.

#include <gmpxx.h>

#include <map>
#include <vector>

#include "core/model/instance.hpp"
#include "verify/kernel/certificate_reader.hpp"

namespace clustercert::verifier {

struct CostedSet {
  VertexSet members;
  mpq_class cost;
};

class SetReader {
 public:
  SetReader(CertificateReader& reader, const Instance& instance);

  /// The rest of the line, as a *legal* set: not empty, and with at most one seed. It must obey
  /// the constraints too.
  CostedSet read();

 private:
  /// d(v).
  Weight degree(Vertex vertex);
  /// Twice what the capped pairs add to the cost of the set that is_member_ marks.
  mpq_class twice_excess(const VertexSet& members) const;

  void require_constraints(const VertexSet& members) const;

  CertificateReader& reader_;
  const Instance& instance_;
  std::vector<bool> is_member_;
  std::map<Vertex, Weight> hub_degrees_;
  std::multimap<Vertex, const CappedPair*> capped_at_;  ///< at both of its ends
  std::multimap<Vertex, Neighbor> constraints_at_;
};

/// Of a clustering that the user gave.
mpq_class cost_of(const Instance& instance, const Clustering& clustering);

struct CostedClustering {
  mpq_class cost;
  std::size_t cluster_count = 0;
};

/// Reads the `cluster` lines, and checks that they partition the vertices.
CostedClustering check_clustering(CertificateReader& reader, const Instance& instance);

/// Reads the `set` lines, checks that they solve the cluster LP or its covering relaxation, and
/// returns their value.
mpq_class check_primal(CertificateReader& reader, const Instance& instance, bool is_covering);

}  // namespace clustercert::verifier
