#pragma once

#include <deque>
#include <functional>
#include <future>
#include <memory>
#include <vector>

#include "verify/part_text.hpp"

namespace clustercert::verifier {

/// Hands the parts of a proof to threads, or checks them at once. Either way the earliest failure
/// is thrown, so the verdict and its reason do not depend on the threads.
class PartQueue {
 public:
  /// Checks that run at the same time have different slots, from 0 to the number of threads.
  using Check = std::function<void(CertificateReader& part, std::size_t slot)>;

  /// Calls `add_parts`, and returns only if all that it has added are checked.
  static void run(CertificateReader& reader, PartText::AcceptLine accept_line,
                  const std::function<void(PartQueue&)>& add_parts);

  /// The part that follows the line just read. `work` is about its time beyond reading, in bytes.
  void add(std::size_t work, Check check_part);

 private:
  struct Part {
    std::uint64_t line;
    std::unique_ptr<PartText> text;
    Check check;
  };

  PartQueue(CertificateReader& reader, PartText::AcceptLine accept_line)
      : reader_(reader), accept_line_(accept_line) {}
  void check(Part& part, std::size_t slot) const;
  void start_batch();
  void wait_until(std::size_t most_running);
  void finish();

  CertificateReader& reader_;
  PartText::AcceptLine accept_line_;
  std::vector<Part> batch_;
  std::size_t batch_work_ = 0;
  std::size_t started_ = 0;
  std::deque<std::future<void>> running_;
};

}  // namespace clustercert::verifier
