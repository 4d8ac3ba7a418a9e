// PACE 2021: `c` comments anywhere, one `p cep n m` line, then m lines `u v` numbered from 1.
#include <algorithm>
#include <array>

#include "core/graph_formats.hpp"
#include "core/limits.hpp"
#include "core/number_text.hpp"
#include "core/table_reader.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

/// The first words of a line; enough to see that a `p` line has one too many.
struct Words {
  std::array<std::string_view, 5> at;
  std::size_t count = 0;

  explicit Words(std::string_view line) {
    const auto blank = [](char c) { return c == ' ' || c == '\t'; };
    for (auto end = line.begin(); count < at.size();) {
      const auto begin = std::find_if_not(end, line.end(), blank);
      if (begin == line.end()) break;
      end = std::find_if(begin, line.end(), blank);
      at[count++] = {begin, end};
    }
  }

  bool is_comment() const { return count == 0 || at[0][0] == 'c' || at[0][0] == '#'; }
};

struct Header {
  Vertex vertices;
  std::int64_t edges;
};

Header read_header(LineReader& lines) {
  while (const auto line = lines.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    const auto vertices = parse_int64(words.at[2]);
    const auto edges = parse_int64(words.at[3]);
    if (words.count != 4 || words.at[0] != "p" || words.at[1] != "cep" || !vertices || !edges ||
        *vertices < 0 || *edges < 0) {
      lines.fail("expected 'p cep VERTICES EDGES', found " + excerpt(*line) +
                 " (for a plain edge list, pass --format edges)");
    }
    if (*vertices > limits::kVertices) {
      lines.fail("more vertices than the limit of " + std::to_string(limits::kVertices));
    }
    return {static_cast<Vertex>(*vertices), *edges};
  }
  lines.fail("the file has no 'p cep VERTICES EDGES' line");
}

Vertex read_endpoint(const LineReader& lines, std::string_view word, Vertex vertices) {
  const auto number = parse_int64(word);
  if (!number || *number < 1 || *number > vertices) {
    lines.fail(excerpt(word) + " is not a vertex number from 1 to " + std::to_string(vertices));
  }
  return static_cast<Vertex>(*number - 1);
}

}  // namespace

bool starts_like_pace(std::string_view text) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const Words words(text.substr(0, end));
    if (!words.is_comment()) return words.at[0] == "p" && (words.count > 2 || words.at[1] == "cep");
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return false;
}

ListedGraph read_pace(LineReader& lines) {
  require_plain_text(lines);
  const Header header = read_header(lines);
  const std::string promise = "the 'p' line promises " + counted(header.edges, "edge", "edges");
  ListedGraph graph{Labels(header.vertices), {}};
  while (const auto line = lines.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    if (words.count != 2) lines.fail("expected two vertex numbers, found " + excerpt(*line));
    if (graph.pairs.size() == header.edges) lines.fail(promise + ", but there are more");
    graph.pairs.push_back({read_endpoint(lines, words.at[0], header.vertices),
                           read_endpoint(lines, words.at[1], header.vertices), 1});
  }
  if (graph.pairs.size() != header.edges) {
    lines.fail(promise + ", but the file ends after " + std::to_string(graph.pairs.size()) +
               "; it may be cut short");
  }
  return graph;
}

}  // namespace clustercert
