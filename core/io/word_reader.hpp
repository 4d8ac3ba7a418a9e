#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/io/line_reader.hpp"

namespace clustercert {

using Keywords = std::span<const std::string_view>;

/// Streams a certificate's text word by word. It knows how words and numbers are spelt, and not
/// what they mean. Whatever is not as asked for throws Rejection, with the file and the line.
class WordReader {
 public:
  explicit WordReader(LineReader& lines) : lines_(lines) {}

  const std::string& file_name() const { return lines_.name(); }
  std::uint64_t line_number() const { return lines_.line_number(); }

  /// Whether the next line starts with `keyword`. The current line must be used up.
  bool comes_next(std::string_view keyword);
  /// The same, and if so, moves past that word.
  bool accept(std::string_view keyword);
  /// The same for any of them, and returns which.
  std::optional<std::string_view> accept_any(Keywords keywords);
  void expect(std::string_view keyword);
  /// The first word of the line that accept() has just declined.
  std::string_view declined_keyword() const { return waiting_keyword_; }
  /// The line `end`, and nothing after it.
  void expect_end();

  /// Whether the current line has another word.
  bool has_word() const { return !rest_.empty(); }
  std::string_view word();
  /// If the next word of the line is this one, moves past it.
  bool accept_word(std::string_view expected);
  std::string_view rest_of_line() { return std::exchange(rest_, {}); }
  /// An integer from `least` to `most`; `what` names it in the message.
  std::int64_t integer(std::int64_t least, std::int64_t most, std::string_view what);
  mpz_class big_integer();
  mpq_class fraction();

  [[noreturn]] void reject(const std::string& cause) const;
  /// Throws InputError, with the file and the line: a limit gives no verdict.
  [[noreturn]] void refuse(const std::string& cause) const { lines_.fail(cause); }
  /// Rejects the line that accept() has just declined.
  [[noreturn]] void reject_line(const std::string& expected) const;

 private:
  bool advance();

  LineReader& lines_;
  std::string_view rest_;
  std::string_view waiting_keyword_;  ///< of a line that is read but not yet accepted
};

}  // namespace clustercert
