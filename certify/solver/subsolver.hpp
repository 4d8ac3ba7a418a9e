#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "certify/methods/common/engine.hpp"
#include "certify/solver/solve.hpp"

namespace clustercert {

/// What a component still lacks. The later in this list, the sooner it gets a turn.
enum class Need { kNothing, kLessGap, kFirstBound, kFirstClustering };

/// A component's claim to the next turn: its best engine's bid, and the gap that this is about.
struct Claim {
  Need need = Need::kNothing;
  Bid bid = {};
  double gap = 0;

  /// The gap that a unit of work is expected to close.
  double rate() const { return gap * bid.rate(); }
  explicit operator bool() const { return need != Need::kNothing; }
  bool operator<(const Claim& other) const {
    return need != other.need ? need < other.need : rate() < other.rate();
  }
};

/// Solves the instance among some vertices, in turns.
class Subsolver {
 public:
  /// Told each change of the figures, which start from Division::first_cost and no proof.
  using Listener = std::function<void(const Standing& change)>;

  virtual ~Subsolver() = default;

  /// None once it is finished, or within the gap of the options.
  virtual Claim claim() const = 0;
  virtual void take_turn(const Deadline& deadline) = 0;
  /// A clustering from elsewhere that obeys the constraints, in the numbers of the result.
  virtual void suggest(const Clustering& clustering) = 0;
  /// Whether more time cannot help, whatever gap is asked for.
  virtual bool is_finished() const = 0;
  /// The result will be no worse.
  virtual Bounds bounds() const = 0;
  /// After the last turn. What `save` gives from here on is as good as the result.
  virtual void wind_up() = 0;
  /// Once, after that. Proofs number vertices as the whole instance does, and the rest from 0 in
  /// their order.
  virtual SolverResult take_result() = 0;

  virtual std::string save() const = 0;
  virtual void restore(std::string saved) = 0;
};

/// An instance as components that are solved apart.
struct Division {
  Vertex vertex_count = 0;
  /// Each in increasing order, the smallest first.
  std::vector<VertexSet> components;
  /// Of one component, before any search.
  std::function<mpq_class(const VertexSet& component)> first_cost;
  /// The solver calls `on_pause`, if there is one, wherever it can be saved.
  std::function<std::unique_ptr<Subsolver>(const VertexSet& component, const SolverSettings&,
                                           Subsolver::Listener, std::function<void()> on_pause)>
      solver_for;
  /// If other ranks can take components: what they need to know.
  std::function<std::string()> job;
};

}  // namespace clustercert
