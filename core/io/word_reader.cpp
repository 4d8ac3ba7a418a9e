#include "core/io/word_reader.hpp"

#include <charconv>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/io/work.hpp"

namespace clustercert {
namespace {

/// Far more compress to nothing and would still take long to read.
constexpr int kMostBlankLines = 100;

void skip_blanks(std::string_view& text) {
  while (!text.empty() && (text.front() == ' ' || text.front() == '\t')) text.remove_prefix(1);
}

}  // namespace

/// Loads the next line that is not blank; false at the end of the file.
bool WordReader::advance() {
  if (has_word()) reject("unexpected text " + excerpt(rest_));
  try {
    for (int blank = 1; const auto line = lines_.next(); ++blank) {
      if (!lines_.line_was_ended()) reject("the file stops in the middle of a line");
      rest_ = *line;
      skip_blanks(rest_);
      if (has_word()) return true;
      if (blank == kMostBlankLines) reject("there are too many blank lines");
    }
  } catch (const DamagedFile& damage) {
    throw Rejection(damage.what());
  }
  return false;
}

bool WordReader::comes_next(std::string_view keyword) {
  if (waiting_keyword_.empty()) {
    if (!advance()) reject("the certificate is cut short");
    waiting_keyword_ = word();
  }
  return waiting_keyword_ == keyword;
}

bool WordReader::accept(std::string_view keyword) {
  if (!comes_next(keyword)) return false;
  waiting_keyword_ = {};
  return true;
}

std::optional<std::string_view> WordReader::accept_any(Keywords keywords) {
  for (const std::string_view keyword : keywords) {
    if (accept(keyword)) return keyword;
  }
  return std::nullopt;
}

void WordReader::expect(std::string_view keyword) {
  if (!accept(keyword)) reject_line(excerpt(keyword));
}

void WordReader::expect_end() {
  expect("end");
  if (advance()) reject("there is text after the last line");
}

std::string_view WordReader::word() {
  if (!has_word()) reject("the line ends too early");
  work::count_word();
  std::size_t length = 0;
  while (length < rest_.size() && rest_[length] != ' ' && rest_[length] != '\t') ++length;
  const std::string_view text = rest_.substr(0, length);
  rest_.remove_prefix(length);
  skip_blanks(rest_);
  return text;
}

bool WordReader::accept_word(std::string_view expected) {
  const std::string_view before = rest_;
  if (word() == expected) return true;
  rest_ = before;
  return false;
}

std::int64_t WordReader::integer(std::int64_t least, std::int64_t most, std::string_view what) {
  const std::string_view text = word();
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || value < least || value > most) {
    const std::string range =
        least == most ? "" : "an integer from " + std::to_string(least) + " to ";
    reject(std::string(what) + " must be " + range + std::to_string(most) + ", not " +
           excerpt(text));
  }
  return value;
}

mpz_class WordReader::big_integer() {
  const std::string_view text = word();
  const auto value = parse_integer(text);
  if (!value) reject(excerpt(text) + " is not an integer");
  return *value;
}

mpq_class WordReader::fraction() {
  const std::string_view text = word();
  const auto value = parse_fraction(text);
  if (!value) reject(excerpt(text) + " is not a fraction");
  return *value;
}

void WordReader::reject(const std::string& cause) const {
  throw Rejection(lines_.place() + ": " + cause);
}

void WordReader::reject_line(const std::string& expected) const {
  reject("expected " + expected + ", found " + excerpt(waiting_keyword_));
}

}  // namespace clustercert
