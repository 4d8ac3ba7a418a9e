#pragma once

#include <optional>
#include <string>

#include "certify/base/objective.hpp"
#include "certify/proof/dual_proof.hpp"
#include "certify/proof/packing.hpp"
#include "core/io/output_file.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

struct PackedComponent {
  Vertex least_vertex = 0;
  Packing packing;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(least_vertex, packing);
  }
};

/// What a certificate of bounds holds.
struct BoundsCertificate {
  Clustering clustering;
  Primal primal;
  DualProof dual;
  bool is_covering = false;
  /// The text of the `tree` blocks, in pieces.
  std::vector<std::string> trees = {};
  /// If above 1, the dual and the trees are about the instance coarsened by this factor.
  Weight coarsening = 1;
  /// In increasing order of their least vertices.
  std::vector<PackedComponent> packings = {};
};

/// What a certificate of `separate`, `min-ratio` or `insert` holds: a violated set or a proof.
struct SeparationCertificate {
  std::string claim;
  std::string question_digest;
  std::optional<VertexSet> best;  ///< for `min-ratio`
  std::optional<VertexSet> violated;
  std::optional<DualProof> proof;
};

/// The `dual` line, the vector and the pivots.
std::string dual_text(const Instance& instance, const DualProof& proof);

/// In the format of docs/certificate.md.
void write_certificate(const TextSink& write, const LabelledInstance& graph,
                       const BoundsCertificate& certificate);

void write_certificate(const TextSink& write, const LabelledInstance& graph,
                       const SeparationCertificate& certificate);

/// The pairs on which the clustering disagrees, two labels a line: PACE's solution format.
void write_edits(OutputFile& file, const LabelledInstance& graph, const Clustering& clustering);

}  // namespace clustercert
