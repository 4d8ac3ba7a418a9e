#include "verify/bounds_claim.hpp"

#include "core/digest.hpp"
#include "core/text.hpp"
#include "verify/certificate_reader.hpp"
#include "verify/dual_proof.hpp"
#include "verify/dual_vector.hpp"
#include "verify/primal.hpp"

namespace clustercert::verify {

Bounds check_bounds(LineReader& certificate, const LabelledInstance& graph) {
  const Instance& instance = graph.instance;
  CertificateReader reader(certificate);
  if (reader.claim() != "bounds") {
    reader.reject("the claim " + excerpt(reader.claim()) + " is not one about a graph");
  }
  // Nothing below relies on the digest. It turns a mix-up of files into a clear message.
  reader.expect("instance");
  if (reader.word() != instance_digest(graph)) {
    reader.reject("the certificate is about another instance");
  }

  Bounds bounds;
  bounds.cost = check_clustering(reader, instance);
  bounds.lp_upper = check_primal(reader, instance);
  const DualVector dual = read_dual_vector(reader, instance.vertex_count());
  check_dual_proof(reader, instance, Prices(dual, instance));
  reader.expect_end();
  bounds.lp_lower = dual_value(dual);
  bounds.lower_bound = clustering_bound(dual, instance);
  return bounds;
}

}  // namespace clustercert::verify
