#include "verify/driver/threads.hpp"

#include <deque>
#include <future>
#include <memory>
#include <utility>
#include <vector>

#include "verify/driver/passage_text.hpp"
#include "verify/kernel/certificate_reader.hpp"

namespace clustercert::verifier {
namespace {

/// Gathers passages into batches, and gives each batch a thread.
class PassageQueue {
 public:
  PassageQueue(CertificateReader& reader, Keywords keywords, std::size_t threads)
      : reader_(reader), keywords_(keywords), threads_(threads) {}

  void add(std::size_t work, PassageCheck check_passage);
  /// Returns only if all that was added is checked.
  void finish();

 private:
  struct Passage {
    std::uint64_t line;
    std::unique_ptr<PassageText> text;
    PassageCheck check;
  };

  void check(Passage& passage, std::size_t slot) const;
  void start_batch();
  void wait_until(std::size_t most_running);

  CertificateReader& reader_;
  Keywords keywords_;
  std::size_t threads_;
  std::vector<Passage> batch_;
  std::size_t batch_work_ = 0;
  std::size_t started_ = 0;
  std::deque<std::future<void>> running_;
};

void PassageQueue::add(std::size_t work, PassageCheck check_passage) {
  constexpr std::size_t kWorthAThread = std::size_t{1} << 17;
  Passage passage{reader_.line_number(), std::make_unique<PassageText>(reader_, keywords_),
                  std::move(check_passage)};
  if (!passage.text->is_whole()) return check(passage, threads_);
  batch_work_ += passage.text->size() + work;
  batch_.push_back(std::move(passage));
  if (batch_work_ >= kWorthAThread) start_batch();
}

void PassageQueue::check(Passage& passage, std::size_t slot) const {
  LineReader lines(std::move(passage.text), reader_.file_name(), passage.line);
  CertificateReader reader = CertificateReader::for_passage(lines);
  passage.check(reader, slot);
}

void PassageQueue::start_batch() {
  const auto batch = std::make_shared<std::vector<Passage>>(std::exchange(batch_, {}));
  batch_work_ = 0;
  wait_until(threads_ - 1);
  // Batches end in order, so the one that had this slot is over.
  const auto check_all = [this, batch, slot = started_++ % threads_] {
    for (Passage& passage : *batch) check(passage, slot);
  };
  // If no thread can start, the batch is checked when it is waited for.
  running_.push_back(std::async(std::launch::async | std::launch::deferred, check_all));
}

/// After a failure no batch is left, so no later failure can take its place.
void PassageQueue::wait_until(std::size_t most_running) {
  while (running_.size() > most_running) {
    std::deque<std::future<void>> taken = std::exchange(running_, {});
    taken.front().get();
    taken.pop_front();
    running_ = std::move(taken);
  }
}

void PassageQueue::finish() {
  std::vector<Passage> last = std::exchange(batch_, {});
  wait_until(0);
  for (Passage& passage : last) check(passage, threads_);
}

}  // namespace

void OnThreads::run(CertificateReader& reader, Keywords keywords, const PassageList& list) const {
  if (threads_ == 1) return kInOrder.run(reader, keywords, list);
  PassageQueue queue(reader, keywords, threads_);
  try {
    list([&](std::size_t work, PassageCheck check) { queue.add(work, std::move(check)); });
  } catch (...) {
    // A failure in an earlier passage comes first, as it does with one thread.
    queue.finish();
    throw;
  }
  queue.finish();
}

}  // namespace clustercert::verifier
