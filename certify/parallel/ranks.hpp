#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "certify/base/deadline.hpp"
#include "certify/base/ordered_instance.hpp"

namespace clustercert {

enum class JobKind { kPivots, kPricing, kComponents };

/// Other processes, whose threads ask for tasks. Jobs, tasks and results travel as bytes.
class Ranks {
 public:
  struct Job {
    std::shared_ptr<const OrderedInstance> instance;  ///< none for components
    JobKind kind;
    std::string bytes;
    /// The task for a worker, counted from 0. After the first nothing, the worker asks no more.
    std::function<std::optional<std::string>(int worker)> next;
    std::function<void(std::string)> accept;
  };

  Ranks() = default;
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  virtual ~Ranks() = default;

  virtual int worker_count() const = 0;
  virtual std::size_t tasks_done() const = 0;

  /// Returns once every task that it has handed out has its result. One job runs at a time.
  virtual void serve(const Job& job, const Deadline& deadline) = 0;
};

}  // namespace clustercert
