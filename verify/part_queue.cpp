#include "verify/part_queue.hpp"

#include <utility>

#include "core/text.hpp"

namespace clustercert::verifier {

void PartQueue::run(CertificateReader& reader, PartText::AcceptLine accept_line,
                    const std::function<void(PartQueue&)>& add_parts) {
  PartQueue queue(reader, accept_line);
  try {
    add_parts(queue);
  } catch (...) {
    // A failure in an earlier part comes first, as it does with one thread.
    queue.finish();
    throw;
  }
  queue.finish();
}

void PartQueue::add(std::size_t work, Check check_part) {
  constexpr std::size_t kWorthAThread = std::size_t{1} << 17;
  Part part{reader_.line_number(), std::make_unique<PartText>(reader_, accept_line_),
            std::move(check_part)};
  if (!part.text->is_whole()) return check(part, reader_.threads());
  batch_work_ += part.text->size() + work;
  batch_.push_back(std::move(part));
  if (batch_work_ >= kWorthAThread) start_batch();
}

void PartQueue::check(Part& part, std::size_t slot) const {
  LineReader lines(std::move(part.text), reader_.file_name(), part.line);
  CertificateReader reader = CertificateReader::for_part(lines);
  part.check(reader, slot);
  if (const auto extra = accept_line_(reader))
    reader.reject("no case is open for " + excerpt(*extra));
}

void PartQueue::start_batch() {
  const auto batch = std::make_shared<std::vector<Part>>(std::exchange(batch_, {}));
  batch_work_ = 0;
  wait_until(reader_.threads() - 1);
  // Batches end in order, so the one that had this slot is over.
  const auto check_all = [this, batch, slot = started_++ % reader_.threads()] {
    for (Part& part : *batch) check(part, slot);
  };
  // If no thread can start, the batch is checked when it is waited for.
  running_.push_back(std::async(std::launch::async | std::launch::deferred, check_all));
}

/// After a failure no batch is left, so no later failure can take its place.
void PartQueue::wait_until(std::size_t most_running) {
  while (running_.size() > most_running) {
    std::deque<std::future<void>> taken = std::exchange(running_, {});
    taken.front().get();
    taken.pop_front();
    running_ = std::move(taken);
  }
}

void PartQueue::finish() {
  std::vector<Part> last = std::exchange(batch_, {});
  wait_until(0);
  for (Part& part : last) check(part, reader_.threads());
}

}  // namespace clustercert::verifier
