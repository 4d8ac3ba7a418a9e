#include "certify/certificate.hpp"

#include "certify/coarsening.hpp"
#include "certify/dual/proof_text.hpp"
#include "certify/exact.hpp"
#include "core/clustering_file.hpp"
#include "core/digest.hpp"
#include "core/table_row.hpp"

namespace clustercert {
namespace {

void write_heading(OutputFile& file, const std::string& claim, const LabelledInstance& graph) {
  file.write("clustercert-certificate 1\nclaim " + claim + "\ninstance " + instance_digest(graph) +
             "\n");
}

void write_set(OutputFile& file, std::string line, const VertexSet& members) {
  for (const Vertex member : members) append_number(line, member + 1);
  file.write(line += '\n');
}

std::string dual_vector_text(const Instance& instance, const std::vector<mpq_class>& prices) {
  std::vector<mpq_class> dual;
  mpz_class denominator = 1;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    dual.emplace_back(fraction(positive_degree(instance, v), 2) - prices[v]);
    denominator = lcm(denominator, dual.back().get_den());
  }
  std::string text = "dual " + denominator.get_str() + "\n";
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    append_number(text += 'q', v + 1);
    text.append(" ").append(mpq_class(dual[v] * denominator).get_str()).append("\n");
  }
  return text;
}

}  // namespace

std::string dual_text(const Instance& instance, const DualProof& proof) {
  std::string text = dual_vector_text(instance, proof.prices);
  for (const std::string& pivot : proof.pivots) text += pivot;
  text.shrink_to_fit();
  return text;
}

void write_certificate(OutputFile& file, const LabelledInstance& graph,
                       const Certificate& certificate) {
  write_heading(file, certificate.is_covering ? "covering" : "bounds", graph);
  for (const VertexSet& cluster : clusters_of(certificate.clustering))
    write_set(file, "cluster", cluster);
  for (const WeightedSet& set : certificate.primal) {
    write_set(file, "set " + set.weight.get_str(), set.members);
  }
  if (certificate.coarsening > 1) {
    file.write("coarsen " + std::to_string(certificate.coarsening) + "\n");
    file.write(dual_vector_text(coarse_instance(graph.instance, certificate.coarsening),
                                certificate.dual.prices));
  } else {
    file.write(dual_vector_text(graph.instance, certificate.dual.prices));
  }
  for (const std::string& pivot : certificate.dual.pivots) file.write(pivot);
  for (const std::string& piece : certificate.trees) file.write(piece);
  file.write("end\n");
}

void write_certificate(OutputFile& file, const LabelledInstance& graph,
                       const SeparationCertificate& certificate) {
  write_heading(file, certificate.claim, graph);
  file.write("question " + certificate.question_digest + "\n");
  if (certificate.best) write_set(file, "best", *certificate.best);
  if (certificate.violated) write_set(file, "violated", *certificate.violated);
  if (certificate.proof) {
    file.write("feasible\n");
    for (const std::string& pivot : certificate.proof->pivots) file.write(pivot);
  }
  file.write("end\n");
}

void write_edits(OutputFile& file, const LabelledInstance& graph, const Clustering& clustering) {
  const auto write_pair = [&](Vertex u, Vertex v) {
    file.write(file.shown(label_field(graph.labels[u]) + " " + label_field(graph.labels[v])) +
               "\n");
  };
  for (const VertexSet& cluster : clusters_of(clustering)) {
    for (const Vertex u : cluster) {
      for (const auto [v, weight] : graph.instance.neighbors(u)) {
        if (u < v && weight > 0 && clustering[u] != clustering[v]) write_pair(u, v);
      }
      for (const Vertex v : cluster) {
        if (u < v && graph.instance.weight(u, v) < 0) write_pair(u, v);
      }
    }
  }
}

}  // namespace clustercert
