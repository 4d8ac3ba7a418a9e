#include "core/formats/gml_tokens.hpp"

#include "core/io/limits.hpp"
#include "core/io/line_words.hpp"

namespace clustercert {

GmlToken GmlTokens::next() {
  // DOS ends a file with the last.
  while ((rest_ = after_blanks(rest_)).empty() || rest_[0] == '#' || rest_ == "\x1a") {
    const auto line = lines_.next();
    rest_ = line.value_or("");
    text_ = {};
    if (!line) return GmlToken::kEnd;
  }
  const char first = rest_[0];
  if (first == '"') {
    read_string();
    return GmlToken::kString;
  }
  const bool is_bracket = first == '[' || first == ']';
  text_ = rest_.substr(0, is_bracket ? 1 : rest_.find_first_of(" \t[]\""));
  rest_.remove_prefix(text_.size());
  return !is_bracket ? GmlToken::kWord : first == '[' ? GmlToken::kOpen : GmlToken::kClose;
}

void GmlTokens::read_string() {
  const std::uint64_t start = lines_.line_number();
  string_.clear();
  rest_.remove_prefix(1);
  std::size_t end = 0;
  while ((end = rest_.find('"')) == std::string_view::npos) {
    string_.append(rest_).push_back('\n');
    if (string_.size() > limits::line.value)
      lines_.fail_at(start, "the string is longer than " + limits::line.text());
    const auto line = lines_.next();
    if (!line) lines_.fail_at(start, "the string has no closing quote; the file may be cut short");
    rest_ = *line;
  }
  text_ = string_.append(rest_.substr(0, end));
  rest_.remove_prefix(end + 1);
}

bool is_gml_key(std::string_view word) {
  // Gephi takes keys from the names of columns, which may be in any script.
  return !word.empty() &&
         (is_ascii_letter(word[0]) || word[0] == '_' || static_cast<signed char>(word[0]) < 0);
}

}  // namespace clustercert
