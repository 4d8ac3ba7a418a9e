#pragma once

#include <exception>
#include <string>

#include "core/io/word_reader.hpp"

namespace clustercert::verifier {

/// The passage after the line just read, and the word that follows it, as a text of
/// its own. It holds the lines in memory, up to a limit. It draws any others from the
/// certificate as they are read.
class PassageText final : public ByteSource {
 public:
  /// Its lines are those that start with one of the keywords.
  PassageText(WordReader& reader, Keywords keywords);

  /// If so, it no longer touches the reader, and can go to another thread.
  bool is_whole() const { return reader_ == nullptr; }
  std::size_t size() const { return text_.size(); }

  std::size_t read(std::span<char> buffer) override;

 private:
  void fill(std::size_t bytes);

  WordReader* reader_;
  Keywords keywords_;
  std::string text_;
  std::size_t position_ = 0;
  /// Met while reading ahead. It waits for its turn, so that reading ahead changes no verdict.
  std::exception_ptr failure_;
};

}  // namespace clustercert::verifier
