#include "core/layout/format_marks.hpp"

#include <algorithm>

#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/tables/table_row.hpp"

namespace clustercert {
namespace {

/// No mark has more.
constexpr std::size_t kMostWordsOfMark = 6;

std::vector<std::string> first_words(std::string_view line) {
  std::vector<std::string> words;
  for (std::string_view rest = trimmed(line); !rest.empty() && words.size() < kMostWordsOfMark;) {
    rest =
        trimmed(rest.substr(words.emplace_back(rest.substr(0, rest.find_first_of(" \t"))).size()));
  }
  return words;
}

/// Of the next line that is not empty, and does not start with one of the marks of comments.
std::vector<std::string> next_words(LineReader& ahead, std::string_view comment_marks = {}) {
  while (const auto line = ahead.next()) {
    const std::string_view row = trimmed(*line);
    if (!row.empty() && comment_marks.find(row[0]) == std::string_view::npos)
      return first_words(row);
  }
  return {};
}

}  // namespace

std::optional<std::vector<std::string>> matrix_market_banner(LineReader& lines) {
  LineReader ahead = lines.peek();
  std::vector<std::string> words = next_words(ahead);
  for (std::string& word : words) word = plain_word(word);
  if (words.empty() || (words[0] != "%%matrixmarket" && words[0] != "%matrixmarket"))
    return std::nullopt;
  words.erase(words.begin());
  return words;
}

bool starts_like_pace(LineReader& lines) {
  LineReader ahead = lines.peek();
  const std::vector<std::string> words = next_words(ahead, "c#");
  return words.size() > 1 && words[0] == "p" && (words.size() == 4 || words[1] == "cep");
}

std::optional<std::uint64_t> multicut_line(LineReader& lines) {
  LineReader ahead = lines.peek();
  std::vector<std::string> words = next_words(ahead, "#%");
  if (words.size() != 1) return std::nullopt;
  // A spreadsheet pads the row, and may quote it.
  std::erase_if(words[0], [](char c) { return c == ',' || c == ';' || c == '"'; });
  return plain_word(words[0]) == "multicut" ? std::optional(ahead.line_number()) : std::nullopt;
}

std::optional<KonectHeader> konect_header(LineReader& lines) {
  const auto words_of_comment = [](std::optional<std::string_view> line) {
    return line && line->starts_with('%') ? first_words(line->substr(1))
                                          : std::vector<std::string>();
  };
  LineReader ahead = lines.peek();
  const std::vector<std::string> kind = words_of_comment(ahead.next());
  if (kind.size() < 2 || (kind[0] != "sym" && kind[0] != "asym" && kind[0] != "bip"))
    return std::nullopt;
  KonectHeader header{kind[0], kind[1], {}, {}};
  const std::vector<std::string> counts = words_of_comment(ahead.next());
  if (counts.size() > 3 || !std::ranges::all_of(counts, [](const std::string& word) {
        return parse_int64(word).value_or(-1) >= 0;
      }))
    return header;
  if (!counts.empty()) header.rows = parse_int64(counts[0]);
  if (counts.size() > 1) header.vertices = parse_int64(counts[1]);
  return header;
}

}  // namespace clustercert
