#include "certify/dual/dual_proof.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>

#include "certify/dual/pivot_order.hpp"
#include "certify/dual/pivot_search.hpp"
#include "certify/dual/proof_text.hpp"
#include "certify/dual/universe.hpp"
#include "certify/exact.hpp"
#include "certify/objective.hpp"
#include "core/limits.hpp"

namespace clustercert {
namespace {

std::string bare_pivot(Vertex vertex, const Embedding& embedding) {
  return "pivot " + std::to_string(embedding.vertices[vertex] + 1) + "\n";
}

/// Holds a valid proof from the start, and improves it pivot by pivot.
class Prover {
 public:
  Prover(const Instance& instance, const Embedding& embedding, const std::vector<mpq_class>& prices,
         const ProofOptions& options)
      : instance_(instance),
        embedding_(embedding),
        prices_(prices),
        options_(options),
        order_(pivot_order()),
        finder_(instance, order_, prices, embedding.negative_pairs_dominate),
        is_final_(order_.size(), 0) {
    for (Vertex v = 0; v < order_.size(); ++v) {
      result_.proof.prices.push_back(
          needs_no_proof(v) ? prices[v] : std::max<mpq_class>(prices[v], finder_.later_weight(v)));
      is_final_[v] = needs_no_proof(order_[v]) ? 1 : 0;
      result_.proof.pivots.push_back(bare_pivot(order_[v], embedding));
      total_ += result_.proof.prices[v];
    }
  }

  ProofAttempt run(const Deadline& deadline) {
    // Every hard pivot gets a turn before any gets all the time.
    for (Effort effort = Effort::kCheap; !must_stop(deadline); effort = Effort::kFull) {
      std::vector<std::size_t> open;
      for (std::size_t rank = 0; rank < order_.size(); ++rank) {
        if (is_final_[rank] == 0) open.push_back(rank);
      }
      if (open.empty()) break;
      search_all(open, effort, deadline);
    }
    result_.is_complete = std::ranges::count(is_final_, 0) == 0;
    return std::move(result_);
  }

 private:
  bool needs_no_proof(Vertex vertex) const {
    return embedding_.ends_certificate && 2 * prices_[vertex] >= positive_degree(instance_, vertex);
  }

  VertexSet pivot_order() const {
    VertexSet order = degeneracy_order(instance_);
    std::stable_partition(order.begin(), order.end(), [&](Vertex v) { return !needs_no_proof(v); });
    return order;
  }

  bool must_stop(const Deadline& deadline) const { return met_violation_ || deadline.passed(); }

  void search_all(const std::vector<std::size_t>& ranks, Effort effort, const Deadline& deadline) {
    const int threads =
        std::min<std::size_t>(tbb::this_task_arena::max_concurrency(), ranks.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
      UniverseFinder::Scratch scratch;
      WarmStart warm;
      for (std::size_t i = next++; i < ranks.size(); i = next++) {
        if (effort == Effort::kFull ? must_stop(deadline) : deadline.passed()) break;
        const double share = 3.0 * threads / static_cast<double>(ranks.size() - i + 2);
        search(ranks[i], effort, effort == Effort::kFull ? deadline.share(share) : deadline,
               scratch, warm);
      }
    };
    tbb::task_group group;
    for (int thread = 1; thread < threads; ++thread) group.run(work);
    group.run_and_wait(work);
  }

  void search(std::size_t rank, Effort effort, const Deadline& deadline,
              UniverseFinder::Scratch& scratch, WarmStart& warm) {
    const Vertex pivot = order_[rank];
    VertexSet vertices = finder_.find(pivot, scratch);
    VertexSet numbers;
    for (const Vertex vertex : vertices) numbers.push_back(embedding_.vertices[vertex] + 1);
    PivotProof proof;
    if (vertices.size() > 1) {
      auto weights = vertices.size() <= limits::kUniverse
                         ? WeightMatrix::among(instance_, std::move(vertices), scratch.positions)
                         : std::nullopt;
      if (!weights) {
        is_final_[rank] = 1;
        return;
      }
      proof = search_pivot(Universe(std::move(*weights), prices_), numbers, effort,
                           !options_.pays_for_violations, warm, deadline);
    }
    std::string text = "pivot";
    for (const Vertex number : numbers) append_number(text, number);
    text.append("\n").append(proof.steps);
    record(rank, proof, std::move(text));
  }

  void record(std::size_t rank, PivotProof& proof, std::string text) {
    const mpq_class price = prices_[order_[rank]] + fraction(proof.raise, 1 << kPriceBits);
    const std::scoped_lock lock(mutex_);
    is_final_[rank] = proof.is_final ? 1 : 0;
    if (proof.violated) {
      result_.violated.push_back(std::move(*proof.violated));
      met_violation_ = !options_.pays_for_violations;
    }
    mpq_class& proved = result_.proof.prices[order_[rank]];
    if (price >= proved) return;
    total_ += price - proved;
    proved = price;
    result_.proof.pivots[rank] = std::move(text);
    if (options_.on_progress) options_.on_progress(total_);
  }

  const Instance& instance_;
  const Embedding& embedding_;
  const std::vector<mpq_class>& prices_;
  const ProofOptions& options_;
  VertexSet order_;
  UniverseFinder finder_;
  std::vector<char> is_final_;
  std::atomic<bool> met_violation_ = false;
  std::mutex mutex_;
  mpq_class total_;
  ProofAttempt result_;
};

}  // namespace

ProofAttempt prove_prices(const Instance& instance, const Embedding& embedding,
                          const std::vector<mpq_class>& prices, const ProofOptions& options,
                          const Deadline& deadline) {
  return Prover(instance, embedding, prices, options).run(deadline);
}

Embedding whole_embedding(const Instance& instance) {
  Embedding whole{VertexSet(instance.vertex_count()), negative_pairs_dominate(instance), true};
  std::iota(whole.vertices.begin(), whole.vertices.end(), 0);
  return whole;
}

DualProof trivial_proof(const Instance& instance, const Embedding& embedding) {
  DualProof proof;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    proof.prices.push_back(fraction(positive_degree(instance, v), 2));
    proof.pivots.push_back(bare_pivot(v, embedding));
  }
  return proof;
}

}  // namespace clustercert
