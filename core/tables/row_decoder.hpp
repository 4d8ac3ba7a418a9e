#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/io/encoding.hpp"
#include "core/io/line_reader.hpp"

namespace clustercert {

/// Throws InputError, naming the cause, if the text ahead is binary.
void require_plain_text(LineReader& lines, const std::string& encoding = {});

/// Gives the lines of a text in UTF-8, as --encoding says.
class RowDecoder {
 public:
  /// Before the first line is read. It requires plain text.
  RowDecoder(LineReader& lines, std::string encoding);

  /// Of the line just read, and valid until the next call. Fails if the line is not in the
  /// encoding.
  std::string_view decoded(std::string_view line);

  /// The same for any part of the text; none if it is not in the encoding.
  std::optional<std::string_view> try_decoding(std::string_view text);
  /// To follow such a text in a message.
  std::string fault() const;

 private:
  const LineReader& lines_;
  std::string encoding_;
  std::optional<Decoder> decoder_;
  /// In UTF-7, plain characters shift to others.
  bool shifts_in_ascii_ = false;
  std::string text_;
};

}  // namespace clustercert
