#pragma once

#include <string>

#include "certify/solver/subsolver.hpp"
#include "core/model/exact_instance.hpp"

namespace clustercert {

/// Into components if the searches take the instance as it is, and otherwise into regions. Its
/// `job` is a ComponentJob.
Division division_for(const ExactInstance& instance, const SolverSettings& options);

/// What another rank needs to solve some of that division's components.
class ComponentJob {
 public:
  explicit ComponentJob(std::string bytes);

  /// On one thread. The task is a SavedRun::open and a cost that counts as closed, and the result
  /// is another such list.
  std::string run(std::string task, const Deadline& deadline) const;

 private:
  ExactInstance instance_;
  SolverSettings options_;
};

}  // namespace clustercert
