#pragma once

#include <exception>
#include <optional>
#include <string>

#include "verify/certificate_reader.hpp"

namespace clustercert::verifier {

/// A *passage* is the lines after the one just read, and the word that follows them, as a text of
/// its own. With threads it holds them in memory, up to a limit. It draws any others from the
/// certificate as they are read.
class PassageText final : public ByteSource {
 public:
  /// Accepts the next line if it belongs to the passage, and returns its first word. Otherwise it
  /// declines the line, and returns nothing.
  using AcceptLine = std::optional<std::string_view> (*)(CertificateReader&);

  PassageText(CertificateReader& reader, AcceptLine accept_line);

  /// If so, it no longer touches the reader, and can go to another thread.
  bool is_whole() const { return reader_ == nullptr; }
  std::size_t size() const { return text_.size(); }

  std::size_t read(std::span<char> buffer) override;

 private:
  void fill(std::size_t bytes);

  CertificateReader* reader_;
  AcceptLine accept_line_;
  std::string text_;
  std::size_t position_ = 0;
  /// Met while reading ahead. It waits for its turn, so that reading ahead changes no verdict.
  std::exception_ptr failure_;
};

}  // namespace clustercert::verifier
