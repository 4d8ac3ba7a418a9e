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
  write(heading_of(version, claim) + line_of(keyword::kInstance, instance_digest(graph)));
}

/// A certificate counts vertices from 1.
VertexSet numbers_of(VertexSet members) {
  for (Vertex& member : members) ++member;
  return members;
}

std::string dual_vector_text(const Instance& instance, const std::vector<mpq_class>& prices) {
  std::vector<mpq_class> dual;
  mpz_class denominator = 1;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    dual.emplace_back(fraction(positive_degree(instance, v), 2) - prices[v]);
    denominator = lcm(denominator, dual.back().get_den());
  }
  std::string text = line_of(keyword::kDual, denominator.get_str());
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    append_line(text, keyword::kQ, v + 1, mpq_class(dual[v] * denominator).get_str());
  }
  return text;
}

void write_pivoted(const TextSink& write, const Instance& instance,
                   const BoundsCertificate& certificate) {
  if (certificate.coarsening > 1) {
    write(line_of(keyword::kCoarsen, certificate.coarsening));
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
    write(line_of(keyword::kCluster, numbers_of(cluster)));
  for (const WeightedSet& set : certificate.primal) {
    write(line_of(keyword::kSet, set.weight.get_str(), numbers_of(set.members)));
  }
  // Beside parts, a dual vector of value 0 says nothing.
  if (certificate.packings.empty() || !certificate.trees.empty() ||
      sum_of(certificate.dual.prices) != positive_weight(graph.instance))
    write_pivoted(write, graph.instance, certificate);
  for (const auto& [least_vertex, packing] : certificate.packings) {
    write(line_of(keyword::kComponent, least_vertex + 1));
    write_packing(write, packing);
  }
  write(line_of(keyword::kEnd));
}

void write_certificate(const TextSink& write, const LabelledInstance& graph,
                       const SeparationCertificate& certificate) {
  write_heading(write, certificate.claim, graph);
  write(line_of(keyword::kQuestion, certificate.question_digest));
  if (certificate.best) write(line_of(keyword::kBest, numbers_of(*certificate.best)));
  if (certificate.violated) write(line_of(keyword::kViolated, numbers_of(*certificate.violated)));
  if (certificate.proof) {
    write(line_of(keyword::kFeasible));
    for (const std::string& pivot : certificate.proof->pivots) write(pivot);
  }
  write(line_of(keyword::kEnd));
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
