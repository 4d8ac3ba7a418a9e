#include "core/tables/row_decoder.hpp"

#include <algorithm>

#include "clustercert/mention.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

bool is_past_ascii(char c) { return static_cast<signed char>(c) < 0; }

/// The encodings of ISO 2022 spell every script in ASCII, after one of these.
bool is_shift(char c) { return c == '\x1b' || c == '\x0e'; }

}  // namespace

void require_plain_text(LineReader& lines, const std::string& encoding) {
  if (lines.preview().find('\0') == std::string_view::npos) return;
  lines.fail(
      "the file holds a zero byte, so it is binary, an archive, or UTF-16 without a mark; give "
      "UTF-8 text" +
      (encoding.empty() ? ", or pass " + mention("encoding", "utf-16") + " or utf-32" : ""));
}

RowDecoder::RowDecoder(LineReader& lines, std::string encoding)
    : lines_(lines), encoding_(std::move(encoding)) {
  lines.expect_encoding(encoding_);
  require_plain_text(lines, encoding_);
  if (encoding_.empty() || encoding_ == "bytes") return;
  decoder_.emplace(encoding_);
  shifts_in_ascii_ = !decoder_->keeps("+AOk-");
  // The option covers all of a user's tables, and those that we wrote are UTF-8.
  std::string_view ahead = lines.preview();
  ahead = ahead.substr(0, ahead.find_last_of("\r\n"));
  const bool is_utf8_ahead = std::ranges::any_of(ahead, is_past_ascii) && is_utf8(ahead);
  if (is_utf8_ahead || !decoder_->has_ascii_lines()) decoder_.reset();
}

std::string_view RowDecoder::decoded(std::string_view line) {
  // The top bit is set by a byte past ASCII, or by a zero less one.
  unsigned bits = 0;
  for (const unsigned char byte : line) bits |= byte | (byte - 1U);
  if (!decoder_ && bits < 0x80) return line;
  if (line.find('\0') != std::string_view::npos) lines_.fail("a zero byte stands inside the line");
  const std::optional<std::string_view> text = try_decoding(line);
  // UTF-7 can spell these.
  if (!text || text->find_first_of(std::string_view("\r\n\0", 3)) != std::string_view::npos)
    lines_.fail(excerpt(line) + fault());
  return *text;
}

std::optional<std::string_view> RowDecoder::try_decoding(std::string_view text) {
  if (!decoder_) return encoding_ == "bytes" || is_utf8(text) ? std::optional(text) : std::nullopt;
  if (!shifts_in_ascii_ &&
      std::ranges::none_of(text, [](char c) { return is_past_ascii(c) || is_shift(c); }))
    return text;
  text_.clear();
  if (!decoder_->decode_whole(text, text_)) return std::nullopt;
  return text_;
}

std::string RowDecoder::fault() const {
  if (decoder_) return " is not valid in the encoding " + excerpt(encoding_);
  if (!encoding_.empty()) return " is not UTF-8, though the start of the file is";
  return " is not UTF-8; name the encoding, as in " + mention("encoding", "windows-1252");
}

}  // namespace clustercert
