#pragma once

#include <memory>
#include <optional>

#include "certify/layers/layer_stack.hpp"
#include "certify/layers/ties.hpp"
#include "certify/solver/scheduler.hpp"

namespace clustercert {

/// The instance that a region's groups and layers are about. That of a network lists all pairs.
ExactInstance listed_region(const ExactInstance& whole, const VertexSet& vertices);

/// Solves one region of an exact instance, by a series of searches on integer weights.
///
/// The *first* search has the weights rounded toward 0, and does nearly all the work. If it closes
/// its own gap, a hair is left of the true one. *Biased* searches then look for a layer that is
/// rounded against the optimum (ties.hpp). Where ties leave a residual, the same two steps go on
/// with that, and each such layer takes further digits.
class RegionSolver final : public Subsolver {
 public:
  RegionSolver(const ExactInstance& whole, const VertexSet& vertices, const SolverSettings& options,
               Listener listener, std::function<void()> on_pause);

  Claim claim() const override;
  void take_turn(const Deadline& deadline) override;
  void suggest(const Clustering& clustering) override;
  bool is_finished() const override { return !search_; }
  Bounds bounds() const override;
  void wind_up() override;
  SolverResult take_result() override;
  std::string save() const override;
  void restore(std::string saved) override;

 private:
  enum class Kind {
    kFirst,
    kBiased,
    kLast,  ///< on a residual that needs no rounding
  };

  struct Search {
    Kind kind = Kind::kFirst;
    Instance weights;
    SolverSettings settings;
    std::optional<Scheduler> solver;  ///< made when it first runs
  };

  /// What a search has found, apart from what is already kept.
  struct Outcome {
    Clustering clustering;
    bool is_rival = false;   ///< it costs less than the reference in the search's weights
    bool is_closed = false;  ///< its bound meets its cost,
    bool is_near = false;    ///< or misses it by no more than rounding explains
    bool is_by_pivots = false;
    std::optional<ProvedLayer> layer = {};  ///< of a biased search
  };

  void begin_first();
  bool skips_first_search() const;
  void begin_closing();
  void begin_layer();
  void begin_biased();
  void begin(Kind kind, Instance weights);
  void start_solver(std::string saved = {});

  Outcome end_search();
  ProvedLayer layer_of(Search& search, SolverResult& result, bool is_near);
  void go_on_after(Kind kind, Outcome outcome);
  /// Takes fewer digits for this layer. Returns false if that has been tried enough.
  bool step_down(bool is_by_pivots);
  void push(ProvedLayer layer);

  void offer(const Clustering& clustering);
  void offer(Primal primal);
  void offer(std::optional<ProvedLayer> last);
  void hear(const Standing& of_search);
  void announce(const Standing& now);

  bool is_optimal() const { return lower_.clustering == cost_; }
  bool has_reached_goal() const;
  int cap_over_cost() const;

  const VertexSet& vertices_;
  const SolverSettings& options_;
  Listener listener_;
  std::function<void()> on_pause_;
  ExactInstance region_;
  mpq_class forced_cost_;
  Standing announced_;

  /// The best so far. A primal is kept only while it is better than the clustering.
  Clustering clustering_;
  mpq_class cost_;
  Primal primal_;
  mpq_class value_;
  std::vector<Layer> proof_;
  ExactLowerBounds lower_;
  /// The first search has reached its own goal.
  bool is_content_ = false;

  /// The proof that is being built, and what is known about its residual.
  LayerStack stack_;
  Clustering reference_;
  Ties ties_;
  Scale scale_;
  /// Of the last search for a first layer, whose integers stood for this step.
  std::shared_ptr<const Packing> guide_;
  mpq_class guide_step_;
  mpq_class cost_at_closing_;
  double most_total_;
  int steps_down_ = 0;
  int effort_ = 0;  ///< of the searches so far
  std::unique_ptr<Search> search_;
};

/// Into its regions.
Division division_of(const ExactInstance& instance);

}  // namespace clustercert
