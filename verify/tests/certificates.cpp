#include "verify/tests/certificates.hpp"

#include "clustercert/errors.hpp"
#include "core/digest.hpp"
#include "core/tests/oracles.hpp"
#include "verify/bounds_claim.hpp"
#include "verify/certificate_reader.hpp"

namespace clustercert::testing {

std::string certificate_text(const Instance& instance, const std::vector<mpq_class>& prices,
                             const std::string& pivots) {
  mpz_class denominator = 2;
  for (const mpq_class& price : prices) denominator = lcm(denominator, price.get_den());
  std::string clusters;
  std::string sets;
  std::string dual = "dual " + denominator.get_str() + "\n";
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    const std::string number = std::to_string(v + 1);
    const mpq_class numerator = (set_cost(instance, {v}) - prices[v]) * denominator;
    clusters.append("cluster ").append(number).append("\n");
    sets.append("set 1 ").append(number).append("\n");
    dual.append("q ").append(number).append(" ").append(numerator.get_str()).append("\n");
  }
  return "clustercert-certificate 1\nclaim bounds\ninstance " +
         instance_digest({instance, Labels(instance.vertex_count())}) + "\n" + clusters + sets +
         dual + pivots + "end\n";
}

std::optional<Bounds> verified_bounds(const Instance& instance, const std::string& certificate) {
  try {
    LineReader lines = lines_of(certificate);
    verifier::CertificateReader reader(lines);
    return verifier::check_bounds(reader, {instance, Labels(instance.vertex_count())});
  } catch (const Rejection&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Outcome run_verifier(const Instance& instance, const std::string& certificate) {
  const ScratchFolder folder;
  return run_program({binary_path("clustercert-verify"),
                      folder.write("graph.gr", pace_text(instance)),
                      folder.write("graph.cert", certificate), "--json"});
}

std::string rejection_of(const Outcome& outcome) {
  if (outcome.exit_code == 1 && json_member(outcome.output, "verdict") == "rejected") {
    return json_member(outcome.output, "reason");
  }
  return "exit code " + std::to_string(outcome.exit_code);
}

}  // namespace clustercert::testing
