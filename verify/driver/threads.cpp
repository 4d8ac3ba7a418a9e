#include "verify/driver/threads.hpp"

#include <deque>
#include <future>
#include <memory>
#include <utility>
#include <vector>

#include "core/io/work.hpp"
#include "verify/driver/passage_text.hpp"
#include "verify/kernel/certificate_reader.hpp"

namespace clustercert::verifier {
namespace {

/// Gathers passages into batches, and gives each batch a thread.
///
/// No thread knows what the earlier passages will spend. So each works on a budget that is never
/// below its true one, and the tallies are then added to the true meter in the order of the file.
/// The work thus runs out exactly where it would with one thread.
class PassageQueue {
 public:
  PassageQueue(CertificateReader& reader, Keywords keywords, std::size_t threads)
      : reader_(reader), keywords_(keywords), threads_(threads) {
    start_counting_ahead();
  }

  void add(std::size_t effort, PassageCheck check_passage);
  /// Returns only if all that was added is checked. This thread then has the true meter again.
  void finish();
  /// Whether this thread reads ahead of the checks. If not, what it throws is the earliest failure.
  bool is_ahead() const { return is_ahead_; }

 private:
  struct Passage {
    std::uint64_t line;
    std::unique_ptr<PassageText> text;
    PassageCheck check;
    work::Tally before = {};  ///< of the lines since the last passage
    work::Meter meter = {};
    std::exception_ptr failure = {};
  };
  using Batch = std::vector<Passage>;

  void start_counting_ahead();
  void check(Passage& passage, std::size_t slot) const;
  Batch check_batch(Batch batch, std::size_t slot) const;
  void settle(const Batch& batch);
  void start_batch();
  void wait_until(std::size_t most_running);

  CertificateReader& reader_;
  Keywords keywords_;
  std::size_t threads_;
  work::Meter settled_;
  bool is_ahead_ = false;
  Batch batch_;
  std::size_t batch_effort_ = 0;
  std::size_t started_ = 0;
  /// Each with its effort.
  std::deque<std::pair<std::future<Batch>, std::size_t>> running_;
  std::size_t running_effort_ = 0;
};

void PassageQueue::start_counting_ahead() {
  is_ahead_ = true;
  settled_ = work::meter;
  work::meter = {settled_.budget.after(settled_.tally)};
}

void PassageQueue::add(std::size_t effort, PassageCheck check_passage) {
  constexpr std::size_t kWorthAThread = std::size_t{1} << 17;
  Passage passage{reader_.line_number(), std::make_unique<PassageText>(reader_, keywords_),
                  std::move(check_passage)};
  if (!passage.text->is_whole()) {
    finish();
    check(passage, threads_);
    return start_counting_ahead();
  }
  passage.before = work::meter.tally;
  work::meter = passage.meter = {work::meter.budget.after(passage.before)};
  // A word and its blank take two bytes at least.
  work::meter.budget.advance +=
      static_cast<work::Steps>(passage.text->size() / 2) * settled_.budget.per_word;
  batch_effort_ += passage.text->size() + effort;
  batch_.push_back(std::move(passage));
  if (batch_effort_ >= kWorthAThread) start_batch();
}

void PassageQueue::check(Passage& passage, std::size_t slot) const {
  LineReader lines(std::move(passage.text), reader_.file_name(), passage.line);
  CertificateReader reader = CertificateReader::for_passage(lines);
  passage.check(reader, slot);
}

/// It stops at the first failure.
PassageQueue::Batch PassageQueue::check_batch(Batch batch, std::size_t slot) const {
  work::Tally spent_here;
  for (Passage& passage : batch) {
    const work::Scope scope(passage.meter.budget.after(spent_here));
    try {
      check(passage, slot);
    } catch (...) {
      passage.failure = std::current_exception();
    }
    passage.meter = work::meter;
    spent_here.spent += passage.meter.tally.spent;
    if (passage.failure) break;
  }
  return batch;
}

void PassageQueue::settle(const Batch& batch) {
  is_ahead_ = false;
  for (const Passage& passage : batch) {
    settled_.add(passage.before);
    settled_.add(passage.meter.tally);
    if (passage.failure) std::rethrow_exception(passage.failure);
  }
  is_ahead_ = true;
}

void PassageQueue::start_batch() {
  // Shared, since a thread that cannot start must leave the batch for the second try.
  const auto batch = std::make_shared<Batch>(std::exchange(batch_, {}));
  const std::size_t effort = std::exchange(batch_effort_, 0);
  wait_until(threads_ - 1);
  // A passage's memory goes with its effort. This lets two of the largest universes run at once.
  constexpr std::size_t kMostRunningEffort = std::size_t{5} << 23;
  while (!running_.empty() && running_effort_ + effort > kMostRunningEffort)
    wait_until(running_.size() - 1);
  running_effort_ += effort;
  // Batches end in order, so the one that had this slot is over.
  const auto check_all = [this, batch, slot = started_++ % threads_] {
    return check_batch(std::move(*batch), slot);
  };
  // If no thread can start, the batch is checked when it is waited for.
  running_.emplace_back(std::async(std::launch::async | std::launch::deferred, check_all), effort);
}

void PassageQueue::wait_until(std::size_t most_running) {
  while (running_.size() > most_running) {
    auto [first, effort] = std::move(running_.front());
    running_effort_ -= effort;
    running_.pop_front();
    settle(first.get());
  }
}

void PassageQueue::finish() {
  wait_until(0);
  settle(check_batch(std::exchange(batch_, {}), threads_));
  is_ahead_ = false;
  settled_.add(work::meter.tally);
  work::meter = settled_;
}

}  // namespace

void OnThreads::run(CertificateReader& reader, Keywords keywords, const PassageList& list) const {
  if (threads_ == 1) return kInOrder.run(reader, keywords, list);
  PassageQueue queue(reader, keywords, threads_);
  try {
    list([&](std::size_t effort, PassageCheck check) { queue.add(effort, std::move(check)); });
  } catch (...) {
    // A failure in an earlier passage comes first, as it does with one thread.
    if (queue.is_ahead()) queue.finish();
    throw;
  }
  queue.finish();
}

}  // namespace clustercert::verifier
