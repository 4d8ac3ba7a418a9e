#include "certify/mpi/leader.hpp"

#include "certify/base/wire.hpp"
#include "certify/mpi/messages.hpp"

namespace clustercert::mpi {

Leader::Leader(int size, std::int64_t threads) : size_(size) {
  for (auto& [rank, answer] : ask_other_ranks(size, Tag::kThreads, encode(threads))) {
    decode(std::move(answer), threads);
    ranks_.insert(ranks_.end(), threads, rank);
  }
}

void Leader::serve(const Job& job, const Deadline& deadline) {
  const auto send_all = [&](Tag tag, const std::string& bytes) {
    for (int rank = 1; rank < size_; ++rank) send(rank, tag, bytes);
  };
  if (job.instance && instance_.lock() != job.instance)
    send_all(Tag::kInstance, to_bytes(*job.instance));
  instance_ = job.instance;
  send_all(Tag::kJob, encode(job.kind, job.bytes));

  int busy = 0;
  const auto employ = [&](int worker) {
    const auto task = job.next(worker);
    if (task) send(ranks_[worker], Tag::kTask, encode(worker, deadline.seconds_left(), *task));
    busy += task ? 1 : 0;
  };
  for (int worker = 0; worker < worker_count(); ++worker) employ(worker);
  for (bool is_cancelled = false; busy > 0;) {
    if (deadline.passed() && !std::exchange(is_cancelled, true)) send_all(Tag::kCancel, {});
    auto message = poll();
    if (!message) {
      rest();
      continue;
    }
    int worker = 0;
    std::string result;
    decode(std::move(message->bytes), worker, result);
    --busy;
    ++tasks_done_;
    job.accept(std::move(result));
    employ(worker);
  }
}

}  // namespace clustercert::mpi
