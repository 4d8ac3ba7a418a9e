#pragma once

#include <memory>
#include <string>

#include "certify/method.hpp"

namespace clustercert {

/// Solves one component of the positive pairs, by the method that suits it.
class ComponentSolver {
 public:
  ComponentSolver(const Instance& whole, Embedding embedding, const SolverSettings& options,
                  Incumbent::Listener listener, ComponentMethod::Pause pause);
  ComponentSolver(const ComponentSolver&) = delete;
  ComponentSolver& operator=(const ComponentSolver&) = delete;

  /// Can be run again, and does nothing once it is finished.
  void run(const Deadline& deadline);
  /// Whether more time cannot help.
  bool is_finished() const { return is_finished_; }

  const VertexSet& vertices() const { return best_.embedding().vertices; }
  std::size_t pair_count() const { return best_.instance().listed_pair_count(); }
  Bounds bounds() const;
  bool has_reached_goal() const;
  /// The pivots number vertices as the whole instance does, and the rest as the component does.
  BoundsCertificate take_certificate();

  std::string save() const;
  void restore(std::string saved);

 private:
  void choose_method();

  Incumbent best_;
  Random random_;
  ComponentMethod::Pause pause_;
  std::unique_ptr<ComponentMethod> method_;
  bool is_finished_ = false;
};

}  // namespace clustercert
