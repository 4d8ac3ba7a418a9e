#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/io/byte_source.hpp"

namespace clustercert {

/// Streams the lines of a text. Each ends with LF, CRLF or CR, and loses any byte-order mark.
class LineReader {
 public:
  explicit LineReader(const std::string& path) : LineReader(open_bytes(path), input_name(path)) {}
  /// The first line gets the number after `lines_before`.
  LineReader(std::unique_ptr<ByteSource> source, std::string name, std::uint64_t lines_before = 0);

  /// Before anything is read: the value of --encoding, for UTF-16 and UTF-32 without a mark.
  void expect_encoding(const std::string& name) { source_->expect_encoding(name); }

  /// The next line without its end, valid until the next call; nothing after the last.
  std::optional<std::string_view> next();

  /// The text ahead, up to about a megabyte, without consuming it.
  std::string_view preview();
  /// The whole lines of that, as a text of their own with the same numbers.
  LineReader peek();

  /// Whether the preview reaches the end of the text.
  bool is_preview_whole() { return preview().size() + kLongestMark < kPreview; }

  /// False if the text stopped inside the line last returned.
  bool line_was_ended() const { return line_was_ended_; }

  std::optional<std::uint64_t> stored_size() const { return source_->stored_size(); }
  const std::string& name() const { return name_; }
  std::uint64_t line_number() const { return line_number_; }

  /// "file:line", for messages.
  std::string place() const;

  /// Throws InputError with the place and the cause.
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail_at(std::uint64_t line, const std::string& cause) const;

 private:
  static constexpr std::size_t kPreview = std::size_t{1} << 20;
  static constexpr std::size_t kLongestMark = 3;

  bool read_more();

  std::unique_ptr<ByteSource> source_;
  std::string name_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t block_ = 128;
  std::uint64_t line_number_ = 0;
  bool follows_return_ = false;
  bool line_was_ended_ = true;
};

}  // namespace clustercert
