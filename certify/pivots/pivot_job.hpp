#pragma once

#include <gmpxx.h>

#include <vector>

#include "certify/parallel/ranks.hpp"
#include "certify/pivots/pivot_search.hpp"

namespace clustercert {

struct Raise {
  Vertex vertex;
  Fixed amount;  ///< above the job's price

  template <class Archive>
  void serialize(Archive& archive) {
    archive(vertex, amount);
  }
};

/// Searches for the proofs of pivots, as a job of a Crew.
struct PivotJob {
  static constexpr JobKind kKind = JobKind::kPivots;

  struct Task {
    VertexSet pivots;
    double most_work = HUGE_VAL;  ///< of each
    double extra_haste = 0;
    /// What other workers have raised since this one's last task.
    std::vector<Raise> raises;

    template <class Archive>
    void serialize(Archive& archive) {
      archive(pivots, most_work, extra_haste, raises);
    }
  };

  struct Outcome {
    Vertex pivot = 0;
    /// Its steps begin with the `pivot` line, and are empty if the pivot is beyond the search.
    PivotProof proof;
    /// The raised prices that it rests on, whichever search has raised them.
    std::vector<Raise> raises;

    template <class Archive>
    void serialize(Archive& archive) {
      archive(pivot, proof.steps, proof.raise, proof.is_final, proof.violated, proof.hard_rows,
              proof.counts, proof.work, raises);
    }
  };
  using Result = std::vector<Outcome>;

  class Worker {
   public:
    Worker(const OrderedInstance& ordered, const PivotJob& job)
        : ordered_(ordered), job_(job), finder_(ordered, job.prices), prices_(job.prices) {}

    Result run(const Task& task, const Deadline& deadline);

    void learn(const std::vector<Raise>& raises);
    /// Those of the worker's raises that a proof of the pivot can rest on.
    std::vector<Raise> raises_near(Vertex pivot) {
      return raises_among(finder_.find(pivot, job_.prices));
    }

   private:
    Outcome search(Vertex pivot, const PivotEffort& hastened, const Deadline& deadline);
    PivotProof prove(const VertexSet& vertices, const PivotEffort& hastened,
                     const Deadline& deadline);
    std::vector<Raise> raises_among(const VertexSet& universe) const;
    void raise_friends(const VertexSet& universe);
    void raise_to(Vertex vertex, Fixed price);

    const OrderedInstance& ordered_;
    const PivotJob& job_;
    UniverseFinder finder_;
    std::vector<Fixed> prices_;  ///< with the raises
    VertexSet raised_;
    WarmStart warm_;
  };

  std::vector<Fixed> prices;
  /// Empty, or what `prices` were rounded down from.
  std::vector<mpq_class> exact_prices;
  PivotEffort effort;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(prices, exact_prices, effort);
  }
};

}  // namespace clustercert
