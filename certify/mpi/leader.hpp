#pragma once

#include <cstdint>
#include <vector>

#include "certify/parallel/ranks.hpp"

namespace clustercert::mpi {

/// Rank 0's side: a worker gets its next task when its last result comes in.
class Leader final : public Ranks {
 public:
  Leader(int size, std::int64_t threads);

  int worker_count() const override { return static_cast<int>(ranks_.size()); }
  std::size_t tasks_done() const override { return tasks_done_; }
  void serve(const Job& job, const Deadline& deadline) override;

 private:
  int size_;
  std::size_t tasks_done_ = 0;
  std::vector<int> ranks_;  ///< by worker
  /// The instance that the other ranks have last been sent.
  std::weak_ptr<const OrderedInstance> instance_;
};

}  // namespace clustercert::mpi
