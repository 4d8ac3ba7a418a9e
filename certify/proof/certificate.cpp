#include "certify/proof/certificate.hpp"

#include "certify/base/coarsening.hpp"
#include "certify/base/exact.hpp"
#include "certify/proof/proof_text.hpp"
#include "core/formats/clustering_file.hpp"
#include "core/model/clusters.hpp"
#include "core/model/digest.hpp"
#include "core/tables/table_row.hpp"

namespace clustercert {
namespace {

void write_heading(const TextSink& write, const std::string& claim, const LabelledInstance& graph,
                   int version = 1) {
  write("clustercert-certificate " + std::to_string(version) + "\nclaim " + claim + "\ninstance " +
        instance_digest(graph) + "\n");
}

void write_set(const TextSink& write, std::string line, const VertexSet& members) {
  for (const Vertex member : members) append_number(line, member + 1);
  write(line += '\n');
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

void write_pivoted(const TextSink& write, const Instance& instance,
                   const BoundsCertificate& certificate) {
  if (certificate.coarsening > 1) {
    write("coarsen " + std::to_string(certificate.coarsening) + "\n");
    write(dual_vector_text(coarse_instance(instance, certificate.coarsening),
                           certificate.dual.prices));
  } else {
    write(dual_vector_text(instance, certificate.dual.prices));
  }
  for (const std::string& pivot : certificate.dual.pivots) write(pivot);
  for (const std::string& piece : certificate.trees) write(piece);
}

}  // namespace

std::string dual_text(const Instance& instance, const DualProof& proof) {
  std::string text = dual_vector_text(instance, proof.prices);
  for (const std::string& pivot : proof.pivots) text += pivot;
  text.shrink_to_fit();
  return text;
}

void write_certificate(const TextSink& write, const LabelledInstance& graph,
                       const BoundsCertificate& certificate) {
  write_heading(write, certificate.is_covering ? "covering" : "bounds", graph,
                certificate.packings.empty() ? 1 : 2);
  for (const VertexSet& cluster : clusters_of(certificate.clustering))
    write_set(write, "cluster", cluster);
  for (const WeightedSet& set : certificate.primal) {
    write_set(write, "set " + set.weight.get_str(), set.members);
  }
  // Beside parts, a dual vector of value 0 says nothing.
  if (certificate.packings.empty() || !certificate.trees.empty() ||
      sum_of(certificate.dual.prices) != positive_weight(graph.instance))
    write_pivoted(write, graph.instance, certificate);
  for (const auto& [least_vertex, packing] : certificate.packings) {
    write("component " + std::to_string(least_vertex + 1) + "\n");
    write_packing(write, packing);
  }
  write("end\n");
}

void write_certificate(const TextSink& write, const LabelledInstance& graph,
                       const SeparationCertificate& certificate) {
  write_heading(write, certificate.claim, graph);
  write("question " + certificate.question_digest + "\n");
  if (certificate.best) write_set(write, "best", *certificate.best);
  if (certificate.violated) write_set(write, "violated", *certificate.violated);
  if (certificate.proof) {
    write("feasible\n");
    for (const std::string& pivot : certificate.proof->pivots) write(pivot);
  }
  write("end\n");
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
