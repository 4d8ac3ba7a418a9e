#pragma once

#include <string>

#include "certify/methods/common/component_run.hpp"

namespace clustercert {

/// A way to improve a component's incumbent.
class ComponentMethod {
 public:
  explicit ComponentMethod(ComponentRun& run) : ComponentMethod(run, run.random) {}
  ComponentMethod(ComponentRun& run, Random& random)
      : run_(run), best_(run.best), goal_(run.goal), random_(random) {}
  ComponentMethod(const ComponentMethod&) = delete;
  ComponentMethod& operator=(const ComponentMethod&) = delete;
  virtual ~ComponentMethod() = default;

  /// Returns false if more time could help; it can then be run again.
  virtual bool run(const Deadline& deadline) = 0;

  /// Whether it has done all that the options ask, once the LP is solved.
  virtual bool is_content() const { return true; }

  /// The bound of its tree of pairs, if it has one, and the lines after `tree`.
  virtual Weight tree_bound() const { return 0; }
  virtual std::vector<std::string> take_tree() { return {}; }

  /// What a new method of its kind, with the same incumbent, needs to go on from here.
  virtual std::string save() const = 0;
  virtual void restore(std::string saved) = 0;

 protected:
  ComponentRun& run_;
  Incumbent& best_;
  Goal& goal_;
  Random& random_;
};

}  // namespace clustercert
