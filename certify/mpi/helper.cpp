#include "certify/mpi/helper.hpp"

#include <csignal>
#include <future>
#include <map>

#include "certify/base/linear_algebra.hpp"
#include "certify/base/wire.hpp"
#include "certify/layers/component_job.hpp"
#include "certify/methods/network/pricing_job.hpp"
#include "certify/mpi/agreement.hpp"
#include "certify/mpi/messages.hpp"
#include "certify/pivots/pivot_job.hpp"
#include "core/program/usable_cores.hpp"

namespace clustercert::mpi {
namespace {

/// Runs one task of a job: it takes the serialised task, and returns the serialised result.
using Runner = std::function<std::string(std::string task, const Deadline&)>;

template <class Job>
std::function<Runner()> runners_of(std::shared_ptr<const OrderedInstance> instance,
                                   std::string bytes) {
  const auto job = std::make_shared<Job>();
  decode(std::move(bytes), *job);
  return [instance = std::move(instance), job] {
    const auto worker = std::make_shared<typename Job::Worker>(*instance, *job);
    return Runner([instance, job, worker](std::string task_bytes, const Deadline& deadline) {
      typename Job::Task task;
      decode(std::move(task_bytes), task);
      return encode(worker->run(task, deadline));
    });
  };
}

std::function<Runner()> runners_of_components(std::string bytes) {
  return [job = std::make_shared<ComponentJob>(std::move(bytes))] {
    return Runner(std::bind_front(&ComponentJob::run, job));
  };
}

class Helper {
 public:
  explicit Helper(std::vector<std::string> arguments) : arguments_(std::move(arguments)) {}
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() { cutoff_.is_cancelled = true; }

  void run() {
    while (true) {
      send_results();
      auto message = poll();
      if (!message) {
        wait();
      } else if (message->tag == Tag::kQuit) {
        return;
      } else {
        obey(message->tag, std::move(message->bytes));
      }
    }
  }

 private:
  struct Slot {
    Runner runner;
    std::future<std::string> result;
  };

  void obey(Tag tag, std::string bytes) {
    if (tag == Tag::kCall) {
      send(0, tag, objection_to_call(std::move(bytes), arguments_));
    } else if (tag == Tag::kFiles) {
      send(0, tag, objection_to_files(std::move(bytes)));
    } else if (tag == Tag::kCores) {
      send(0, tag, encode(usable_cores()));
    } else if (tag == Tag::kThreads) {
      std::int64_t threads = 0;
      decode(std::move(bytes), threads);
      send(0, tag,
           encode(std::min<std::int64_t>(threads > 0 ? threads : usable_cores(),
                                         most_blas_callers())));
    } else if (tag == Tag::kInstance) {
      instance_ = ordered_from_bytes(std::move(bytes));
    } else if (tag == Tag::kJob) {
      JobKind kind{};
      std::string job;
      decode(std::move(bytes), kind, job);
      slots_.clear();
      cutoff_.is_cancelled = false;
      new_runner_ = kind == JobKind::kComponents ? runners_of_components(std::move(job))
                    : kind == JobKind::kPivots   ? runners_of<PivotJob>(instance_, std::move(job))
                                               : runners_of<PricingJob>(instance_, std::move(job));
    } else if (tag == Tag::kTask) {
      start(std::move(bytes));
    } else {
      cutoff_.is_cancelled = true;
    }
  }

  void start(std::string bytes) {
    int worker = 0;
    double seconds = 0;
    std::string task;
    decode(std::move(bytes), worker, seconds, task);
    Slot& slot = slots_[worker];
    if (!slot.runner) slot.runner = new_runner_();
    slot.result =
        std::async(std::launch::async, slot.runner, std::move(task), Deadline(seconds, &cutoff_));
  }

  void send_results() {
    for (auto& [worker, slot] : slots_) {
      if (slot.result.valid() &&
          slot.result.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
        send(0, Tag::kResult, encode(worker, slot.result.get()));
    }
  }

  /// Pauses between polls for messages. With one busy worker it can wait on that worker's result,
  /// which ends the pause at once, so the pause may be longer.
  void wait() {
    if (slots_.size() != 1 || !slots_.begin()->second.result.valid()) return rest();
    slots_.begin()->second.result.wait_for(std::chrono::milliseconds(10));
  }

  std::vector<std::string> arguments_;
  Cutoff cutoff_;
  std::shared_ptr<const OrderedInstance> instance_;
  std::function<Runner()> new_runner_;
  std::map<int, Slot> slots_;
};

}  // namespace

void help(const std::vector<std::string>& arguments) {
  // A batch system signals every rank. Only rank 0 reacts, since it needs the results of the
  // running tasks to write its certificate.
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGTERM, SIG_IGN);
  const SerialBlas serial_blas;
  Helper(arguments).run();
}

}  // namespace clustercert::mpi
