#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "certify/branch/branch_and_price.hpp"
#include "certify/certificate.hpp"
#include "certify/lp/column_generation.hpp"
#include "certify/random.hpp"
#include "certify/separate/ellipsoid_method.hpp"
#include "certify/solve.hpp"

namespace clustercert {

/// Solves one component of the positive pairs. It holds a valid certificate from the start, and
/// replaces its parts only by better ones. It works in gains: see objective.hpp.
class ComponentSolver {
 public:
  /// Told by how much the cost has fallen and the bound has risen, from singletons and 0.
  using Listener = std::function<void(Weight saved, Weight raised)>;

  ComponentSolver(const Instance& whole, Embedding embedding, const SolveOptions& options,
                  Listener listener);
  ComponentSolver(const ComponentSolver&) = delete;
  ComponentSolver& operator=(const ComponentSolver&) = delete;

  /// Returns false if more time could help; it can then be run again.
  bool run(const Deadline& deadline);

  const VertexSet& vertices() const { return embedding_.vertices; }
  Bounds bounds() const;
  bool has_reached_goal() const;
  /// The pivots number vertices as the whole instance does, and the rest as the component does.
  Certificate take_certificate();

 private:
  mpq_class allowance() const;
  bool run_column_generation(const Deadline& deadline);
  bool run_branching(const Deadline& deadline);
  bool run_ellipsoid(const Deadline& deadline);
  bool solve_lp(const Deadline& deadline);
  bool is_primal_good_enough(MasterGoal goal) const;
  void improve_primal(const std::vector<Column>& columns, const MasterSolution& guide,
                      const Deadline& deadline);
  void improve_clustering(double hoped_gain, const Deadline& deadline);
  std::vector<mpq_class> prices_to_prove(const Deadline& deadline) const;
  ProofAttempt prove(bool pays_for_violations, const Deadline& deadline);
  void offer(Clustering clustering);
  void offer(DualProof proof);
  void announce_prices(const mpq_class& price_total);
  void announce_bound(Weight bound);
  Weight lp_bound() const;
  bool has_solved_lp() const { return price_total_ <= allowance(); }
  bool wants_branching() const;

  const SolveOptions& options_;
  const RoundingRule& rule_;
  Embedding embedding_;
  Instance instance_;
  double share_of_vertices_;
  Listener listener_;
  Random random_;
  Weight total_weight_;

  Certificate best_;
  Weight gain_ = 0;
  mpq_class primal_gain_;
  mpq_class price_total_;
  Weight announced_bound_ = 0;

  Ceilings ceilings_;
  std::unique_ptr<ColumnGeneration> lp_;
  std::unique_ptr<EllipsoidMethod> ellipsoid_;
  std::unique_ptr<BranchAndPrice> tree_;
  std::vector<double> basis_prices_;
};

}  // namespace clustercert
