#include "core/layout/graph_marks.hpp"

#include <algorithm>
#include <array>

#include "clustercert/errors.hpp"
#include "core/io/line_words.hpp"
#include "core/layout/gml_tokens.hpp"

namespace clustercert {
namespace {

/// PACE's other problems, such as `p tw`, need --format: such a file is more often a mix-up.
constexpr std::array<std::string_view, 9> kDimacsProblems{"edge", "edges", "col", "sp",  "max",
                                                          "min",  "asn",   "cnf", "wcnf"};

constexpr std::array<std::string_view, 7> kPajekOpenings{
    "*network", "*description", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy"};

/// Reads through `graph [`. Any two words could be an edge, so a key before it must be a usual one
/// or have a string.
bool reaches_gml_graph(GmlTokens& tokens) {
  while (tokens.next() == GmlToken::kWord && is_gml_key(tokens.text())) {
    const std::string key = in_lower_case(tokens.text());
    const GmlToken value = tokens.next();
    if (value == GmlToken::kOpen) return key == "graph";
    if (value != GmlToken::kString && key != "version" && key != "creator") return false;
  }
  return false;
}

/// After `graph [`, which is also an edge between two odd labels.
bool goes_on_as_gml_graph(GmlTokens& tokens) {
  for (std::size_t depth = 1; depth > 0;) {
    const GmlToken token = tokens.next();
    if (token == GmlToken::kClose) {
      --depth;
      continue;
    }
    if (token != GmlToken::kWord || !is_gml_key(tokens.text())) return false;
    const std::string key = in_lower_case(tokens.text());
    const GmlToken value = tokens.next();
    if (value == GmlToken::kClose) return false;
    if (value != GmlToken::kOpen) continue;
    if (key == "node" || key == "edge") return true;
    ++depth;
  }
  return tokens.next() == GmlToken::kEnd;
}

}  // namespace

bool starts_like_pajek(LineReader& lines) {
  LineReader ahead = lines.peek();
  while (const auto line = ahead.next()) {
    const Words words(*line);
    if (words.count == 0 || words.at[0][0] == '%' || words.at[0][0] == '#') continue;
    const std::string keyword = in_lower_case(words.at[0]);
    if (keyword == "*vertices") return is_all_digits(words.at[1]);
    if (std::ranges::count(kPajekOpenings, keyword) == 0) return false;
  }
  return false;
}

bool starts_like_gml(LineReader& lines) {
  // A whole graph may stand on one line, which peek() would leave out.
  LineReader ahead(bytes_in_memory(std::string(lines.preview())), lines.name());
  GmlTokens tokens(ahead);
  try {
    return reaches_gml_graph(tokens) && goes_on_as_gml_graph(tokens);
  } catch (const InputError&) {
    return false;
  }
}

bool starts_like_dimacs(LineReader& lines) {
  LineReader ahead = lines.peek();
  while (const auto line = ahead.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    return words.count == 4 && words.at[0] == "p" && is_all_digits(words.at[2]) &&
           is_all_digits(words.at[3]) &&
           std::ranges::count(kDimacsProblems, in_lower_case(words.at[1])) > 0;
  }
  return false;
}

}  // namespace clustercert
