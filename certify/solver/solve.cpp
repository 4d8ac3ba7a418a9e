#include "certify/solver/solve.hpp"

#include "certify/base/linear_algebra.hpp"
#include "certify/solver/scheduler.hpp"

namespace clustercert {

SolverResult solve(const Instance& instance, const SolverSettings& options,
                   const Deadline& deadline, Checkpoints checkpoints) {
  const SerialBlas serial_blas;
  return Scheduler(instance, options, std::move(checkpoints)).run(deadline);
}

}  // namespace clustercert
