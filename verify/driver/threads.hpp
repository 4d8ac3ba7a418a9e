#pragma once

#include "verify/kernel/passages.hpp"

namespace clustercert::verifier {

/// Hands the passages of a proof to threads. The earliest failure is thrown, so the verdict and its
/// reason do not depend on their number. One thread leaves all to the kernel's InOrder.
class OnThreads final : public PassageRunner {
 public:
  explicit OnThreads(int threads) : threads_(threads) {}

  /// The thread that reads has the last slot.
  std::size_t slot_count() const override { return threads_ + 1; }
  void run(CertificateReader& reader, Keywords keywords, const PassageList& list) const override;

 private:
  std::size_t threads_;
};

}  // namespace clustercert::verifier
