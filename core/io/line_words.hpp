// Lines of words between blanks, for formats that have no quotes and no other separator.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace clustercert {

inline bool is_blank_byte(char c) { return c == ' ' || c == '\t'; }

inline std::string_view after_blanks(std::string_view text) {
  while (!text.empty() && is_blank_byte(text[0])) text.remove_prefix(1);
  return text;
}

/// Removes the first word from `rest` and returns it. Empty if there is none.
inline std::string_view take_first_word(std::string_view& rest) {
  rest = after_blanks(rest);
  const std::string_view word(rest.begin(), std::find_if(rest.begin(), rest.end(), is_blank_byte));
  rest.remove_prefix(word.size());
  return word;
}

/// Whether it is one of the words of the list.
inline bool is_among(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    if (take_first_word(list) == word) return true;
  }
  return false;
}

inline bool is_all_digits(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

inline bool ends_in_digit(std::string_view text) {
  return !text.empty() && text.back() >= '0' && text.back() <= '9';
}

inline bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

inline std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

/// The first words of a line of PACE or DIMACS; enough to see that a `p` line has one too many.
struct Words {
  std::array<std::string_view, 5> at;
  std::size_t count = 0;

  explicit Words(std::string_view line) {
    while (count < at.size() && !(at[count] = take_first_word(line)).empty()) ++count;
  }

  bool is_comment() const {
    return count == 0 || at[0][0] == 'c' || at[0][0] == '#' || at[0] == "\x1a";
  }
};

}  // namespace clustercert
