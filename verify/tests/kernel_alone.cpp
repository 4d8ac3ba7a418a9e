// A whole checker from the kernel alone. It stops linking if the kernel comes to need more than
// core/model and core/io.

#include <cstdio>

#include "core/model/digest.hpp"
#include "verify/kernel/claims.hpp"

int main() try {
  using namespace clustercert;
  const LabelledInstance path{Instance(3, {{0, 1, 1}, {1, 2, 1}}), Labels(3)};
  LineReader lines(
      bytes_in_memory(
          "clustercert-certificate 2\nclaim bounds\ninstance " + instance_digest(path) +
          "\ncluster 1 2 3\nset 1 1 2 3\ncomponent 1\nparts 1\ncycle 1 1 2 3\nrest\nend\n"),
      "the certificate");
  verifier::CertificateReader reader(lines);
  const verifier::Claims claims = verifier::check_certificate(path, {}, reader);
  const auto* const claim = std::get_if<verifier::BoundsClaim>(&claims);
  return claim != nullptr && claim->is_optimal && claim->bounds.cost == 1 ? 0 : 1;
} catch (const std::exception& failure) {
  std::puts(failure.what());
  return 1;
}
