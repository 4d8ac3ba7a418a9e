#pragma once

#include <deque>
#include <functional>
#include <future>
#include <memory>
#include <vector>

#include "verify/passage_text.hpp"

namespace clustercert::verifier {

/// Hands the passages of a proof to threads, or checks them at once. Either way the earliest
/// failure is thrown, so the verdict and its reason do not depend on the threads.
class PassageQueue {
 public:
  /// Checks that run at the same time have different slots, from 0 to the number of threads.
  using Check = std::function<void(CertificateReader& passage, std::size_t slot)>;

  /// Calls `add_passages`, and returns only if all that it has added are checked.
  static void run(CertificateReader& reader, PassageText::AcceptLine accept_line,
                  const std::function<void(PassageQueue&)>& add_passages);

  /// The passage that follows the line just read. `work` is about its time beyond reading, in
  /// bytes.
  void add(std::size_t work, Check check_passage);

 private:
  struct Passage {
    std::uint64_t line;
    std::unique_ptr<PassageText> text;
    Check check;
  };

  PassageQueue(CertificateReader& reader, PassageText::AcceptLine accept_line)
      : reader_(reader), accept_line_(accept_line) {}
  void check(Passage& passage, std::size_t slot) const;
  void start_batch();
  void wait_until(std::size_t most_running);
  void finish();

  CertificateReader& reader_;
  PassageText::AcceptLine accept_line_;
  std::vector<Passage> batch_;
  std::size_t batch_work_ = 0;
  std::size_t started_ = 0;
  std::deque<std::future<void>> running_;
};

}  // namespace clustercert::verifier
