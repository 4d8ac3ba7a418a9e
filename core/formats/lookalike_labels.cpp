#include "core/formats/lookalike_labels.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "core/io/text.hpp"

namespace clustercert {
namespace {

bool is_unusual_space(char32_t code) {
  return code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000;
}

/// The soft hyphen, and the spaces, joiners and marks of direction that have no width.
bool is_invisible(char32_t code) {
  return code == 0xad || (code >= 0x200b && code <= 0x200f) || code == 0x2060 || code == 0xfeff;
}

/// What decomposition splits off a letter: accents, the voicing of kana, and Hangul's vowels and
/// final consonants.
bool is_combining(char32_t code) {
  return (code >= 0x300 && code <= 0x36f) || code == 0x3099 || code == 0x309a ||
         (code >= 0x1160 && code <= 0x11ff);
}

/// The label as the eye has it: a letter and its combining marks each, and plain spaces.
std::vector<std::u32string> letters_of(std::string_view label) {
  std::vector<std::u32string> letters;
  for (const char32_t code : code_points(label)) {
    if (is_invisible(code)) continue;
    if (letters.empty() || !is_combining(code)) letters.emplace_back();
    letters.back().push_back(is_unusual_space(code) ? ' ' : code);
  }
  return letters;
}

/// Without Unicode's tables, any letter beyond ASCII counts as the composition of any with marks.
bool may_be_one_letter(const std::u32string& a, const std::u32string& b) {
  const auto is_composed = [](const std::u32string& letter) {
    return letter.size() == 1 && letter[0] >= 0x80;
  };
  return a == b || (a.size() > 1 && is_composed(b)) || (b.size() > 1 && is_composed(a));
}

/// Labels that may look alike have the same outline.
std::string outline_of(const std::vector<std::u32string>& letters) {
  std::string outline;
  for (const std::u32string& letter : letters)
    outline.push_back(letter.size() == 1 && letter[0] < 0x80 ? static_cast<char>(letter[0]) : '\0');
  return outline;
}

bool has_unusual_code(std::string_view label) {
  if (std::ranges::all_of(label, [](unsigned char c) { return c < 0x80; })) return false;
  return std::ranges::any_of(code_points(label), [](char32_t code) {
    return is_unusual_space(code) || is_invisible(code) || is_combining(code);
  });
}

}  // namespace

std::optional<Lookalikes> lookalike_labels(const Labels& labels) {
  // In a script without ASCII, all labels of a length share an outline. This bounds the time.
  constexpr std::size_t kMostPerOutline = 16;
  std::map<std::string, VertexSet> unusual;
  for (Vertex v = 0; v < labels.size(); ++v) {
    const std::string label = labels[v];
    if (label.ends_with(".0") && labels.find(label.substr(0, label.size() - 2)))
      return Lookalikes{label.substr(0, label.size() - 2), label, ""};
    if (!has_unusual_code(label)) continue;
    VertexSet& alike = unusual[outline_of(letters_of(label))];
    if (alike.size() < kMostPerOutline) alike.push_back(v);
  }
  for (Vertex v = 0; v < labels.size() && !unusual.empty(); ++v) {
    const std::vector<std::u32string> letters = letters_of(labels[v]);
    const auto alike = unusual.find(outline_of(letters));
    if (alike == unusual.end()) continue;
    for (const Vertex other : alike->second) {
      if (other != v && std::ranges::equal(letters, letters_of(labels[other]), may_be_one_letter))
        return Lookalikes{
            labels[v], labels[other],
            ", though they may differ only in a special space or in the composition of an accent"};
    }
  }
  return std::nullopt;
}

}  // namespace clustercert
