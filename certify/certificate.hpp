#pragma once

#include "certify/dual/dual_proof.hpp"
#include "certify/objective.hpp"
#include "core/labels.hpp"
#include "core/output_file.hpp"

namespace clustercert {

/// What a certificate of bounds holds.
struct Certificate {
  Clustering clustering;
  Primal primal;
  DualProof dual;
};

/// In the format of docs/certificate.md. The caller commits the file.
void write_certificate(OutputFile& file, const LabelledInstance& graph,
                       const Certificate& certificate);

/// The pairs on which the clustering disagrees, two labels a line: PACE's solution format.
void write_edits(OutputFile& file, const LabelledInstance& graph, const Clustering& clustering);

}  // namespace clustercert
