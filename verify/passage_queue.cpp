#include "verify/passage_queue.hpp"

#include <utility>

#include "core/io/text.hpp"

namespace clustercert::verifier {

void PassageQueue::run(CertificateReader& reader, PassageText::AcceptLine accept_line,
                       const std::function<void(PassageQueue&)>& add_passages) {
  PassageQueue queue(reader, accept_line);
  try {
    add_passages(queue);
  } catch (...) {
    // A failure in an earlier passage comes first, as it does with one thread.
    queue.finish();
    throw;
  }
  queue.finish();
}

void PassageQueue::add(std::size_t work, Check check_passage) {
  constexpr std::size_t kWorthAThread = std::size_t{1} << 17;
  Passage passage{reader_.line_number(), std::make_unique<PassageText>(reader_, accept_line_),
                  std::move(check_passage)};
  if (!passage.text->is_whole()) return check(passage, reader_.threads());
  batch_work_ += passage.text->size() + work;
  batch_.push_back(std::move(passage));
  if (batch_work_ >= kWorthAThread) start_batch();
}

void PassageQueue::check(Passage& passage, std::size_t slot) const {
  LineReader lines(std::move(passage.text), reader_.file_name(), passage.line);
  CertificateReader reader = CertificateReader::for_passage(lines);
  passage.check(reader, slot);
  if (const auto extra = accept_line_(reader))
    reader.reject("no case is open for " + excerpt(*extra));
}

void PassageQueue::start_batch() {
  const auto batch = std::make_shared<std::vector<Passage>>(std::exchange(batch_, {}));
  batch_work_ = 0;
  wait_until(reader_.threads() - 1);
  // Batches end in order, so the one that had this slot is over.
  const auto check_all = [this, batch, slot = started_++ % reader_.threads()] {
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
  for (Passage& passage : last) check(passage, reader_.threads());
}

}  // namespace clustercert::verifier
