#pragma once

#include <exception>
#include <string>

#include "verify/certificate_reader.hpp"

namespace clustercert::verifier {

/// Accepts the next line if it is a step of a tree. Either way `keyword` becomes its first word.
bool accept_step(CertificateReader& reader, std::string_view& keyword);

/// The lines of one pivot's tree, and the word that follows them, as a text of its own. It holds
/// the first of them in memory, and draws any others from the certificate as they are read.
class PivotText final : public ByteSource {
 public:
  /// Takes lines from the reader until the tree's lines end, or it holds `most_bytes`.
  PivotText(CertificateReader& reader, std::size_t most_bytes);

  /// If so, it no longer touches the reader, and can go to another thread.
  bool is_whole() const { return reader_ == nullptr; }
  std::size_t size() const { return text_.size(); }

  std::size_t read(std::span<char> buffer) override;

 private:
  void fill(std::size_t bytes);

  CertificateReader* reader_;
  std::string text_;
  std::size_t position_ = 0;
  /// Met while reading ahead. It waits for its turn, so that reading ahead changes no verdict.
  std::exception_ptr failure_;
};

}  // namespace clustercert::verifier
