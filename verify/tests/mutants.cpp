#include "verify/tests/mutants.hpp"

#include <cstdlib>
#include <iterator>
#include <sstream>

#include "core/io/number_text.hpp"

namespace clustercert::testing {

Lines split_lines(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line);
    lines.emplace_back(std::istream_iterator<std::string>(words),
                       std::istream_iterator<std::string>());
  }
  return lines;
}

std::string joined(const Lines& lines) {
  std::string text;
  for (const Words& words : lines) {
    for (const std::string& word : words) text.append(word).push_back(' ');
    text.push_back('\n');
  }
  return text;
}

void mutate(Lines& lines, std::mt19937_64& random) {
  if (lines.size() < 4) return;
  const auto any_line = [&] { return lines.begin() + 3 + random() % (lines.size() - 3); };
  const auto line = any_line();
  const auto word = line->begin() + random() % line->size();
  const auto kind = random() % 7;
  if (kind == 0) {
    lines.erase(line);
  } else if (kind == 1) {
    lines.insert(line, Words(*any_line()));
  } else if (kind == 2) {
    std::iter_swap(line, any_line());
  } else if (kind == 3 && line->size() > 1) {
    line->erase(word);
  } else if (const auto number = parse_fraction(*word)) {
    const long step = (1L << random() % 21) * (random() % 4 == 0 ? -1 : 1);
    *word = mpq_class(kind == 4 ? mpq_class(-*number) : mpq_class(*number + step)).get_str();
  }
}

int mutant_factor() {
  const char* text = std::getenv("CLUSTERCERT_MUTANTS");
  return text == nullptr ? 1 : std::stoi(text);
}

}  // namespace clustercert::testing
