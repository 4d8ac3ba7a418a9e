#include "certify/proof/packing.hpp"

#include <algorithm>

#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

/// `number` gives a vertex's number in the certificate.
template <class Numbering>
void write_parts(const TextSink& write, const PartList& parts, const Numbering& number) {
  std::string line;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto [is_star, multiplier, vertices] = parts[i];
    append_word(line = is_star ? keyword::kForm : keyword::kCycle, multiplier);
    for (const Vertex vertex : vertices) {
      append_word(line, number(vertex));
      if (is_star) append_word(line, vertex == vertices.front() ? -1 : 1);
    }
    write(line += '\n');
  }
}

void write_piece(const TextSink& write, const PackedPiece& piece) {
  write(line_of(keyword::kPiece, piece.multiplier, piece.missing_weight));
  write_weights(write, piece.weights);
  for (const std::string& text : piece.text) write(text);
  if (piece.nodes.empty()) return;
  const auto number = [vertices = vertices_of(piece.weights)](Vertex vertex) {
    return std::ranges::lower_bound(vertices, vertex) - vertices.begin() + 1;
  };
  write(line_of(keyword::kParts, 1));
  for (const auto& [parts, fork] : piece.nodes) {
    write_parts(write, parts, number);
    write(fork.empty() ? line_of(keyword::kRest)
                       : line_of(keyword::kFork, number(fork[0]), number(fork[1])));
  }
}

void write_form(const TextSink& write, const SignedForm& form) {
  VertexSet words;
  for (const Vertex center : form.centers) words.insert(words.end(), {center + 1, -1});
  for (const Vertex leaf : form.leaves) words.insert(words.end(), {leaf + 1, 1});
  write(line_of(keyword::kForm, form.multiplier, words));
}

void write_squares(const TextSink& write, const Squares& squares) {
  if (squares.rows.empty()) return;
  VertexSet numbers = squares.vertices;
  for (Vertex& number : numbers) ++number;
  write(line_of(keyword::kSquares, squares.multiplier, numbers));
  for (const std::vector<std::int32_t>& row : squares.rows) write(line_of(keyword::kRow, row));
}

/// Returns whether all have a name.
bool rename(VertexSet& vertices, const VertexSet& names) {
  for (Vertex& vertex : vertices) vertex = names[vertex];
  return std::ranges::none_of(vertices, [](Vertex vertex) { return vertex < 0; });
}

PartList renamed(const PartList& parts, const VertexSet& names) {
  PartList result;
  VertexSet vertices;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    vertices.assign(parts[i].vertices.begin(), parts[i].vertices.end());
    if (rename(vertices, names)) result.add({parts[i].is_star, parts[i].multiplier, vertices});
  }
  return result;
}

bool rename(PackedPiece& piece, const VertexSet& names) {
  for (auto& [u, v, weight] : piece.weights) {
    u = names[u];
    v = names[v];
    if (u < 0 || v < 0) return false;
  }
  for (ForkNode& node : piece.nodes) {
    node.parts = renamed(node.parts, names);
    rename(node.fork, names);
  }
  return true;
}

}  // namespace

Packing renamed(const Packing& packing, const VertexSet& names) {
  Packing result{packing.denominator, renamed(packing.parts, names), {}};
  for (PackedPiece piece : packing.pieces) {
    if (rename(piece, names)) result.pieces.push_back(std::move(piece));
  }
  for (Squares squares : packing.squares) {
    if (rename(squares.vertices, names)) result.squares.push_back(std::move(squares));
  }
  for (SignedForm form : packing.forms) {
    if (rename(form.centers, names) && rename(form.leaves, names))
      result.forms.push_back(std::move(form));
  }
  return result;
}

std::optional<Packing> sum_of_packings(std::vector<Packing> terms, Weight scale) {
  const Weight common = std::ranges::max_element(terms, {}, &Packing::denominator)->denominator;
  bool fits = true;
  const auto times = [&](Weight multiplier, Weight factor) {
    fits = fits && multiplier <= kMostMultiplier / factor;
    return fits ? multiplier * factor : 0;
  };
  Packing sum{times(scale, common), {}, {}};
  for (Packing& term : terms) {
    const Weight factor = common / term.denominator;
    for (std::size_t i = 0; i < term.parts.size(); ++i) {
      const auto [is_star, multiplier, vertices] = term.parts[i];
      sum.parts.add({is_star, times(multiplier, factor), vertices});
    }
    const auto move_all = [&](auto& from, auto& to) {
      for (auto& part : from) {
        part.multiplier = times(part.multiplier, factor);
        to.push_back(std::move(part));
      }
    };
    move_all(term.pieces, sum.pieces);
    move_all(term.squares, sum.squares);
    move_all(term.forms, sum.forms);
  }
  return fits ? std::optional(std::move(sum)) : std::nullopt;
}

void write_weights(const TextSink& write, const std::vector<Pair>& pairs) {
  for (const auto [first, second, weight] : pairs)
    write(line_of(keyword::kWeight, first + 1, second + 1, weight));
}

void write_packing(const TextSink& write, const Packing& packing) {
  write(line_of(keyword::kParts, packing.denominator));
  write_parts(write, packing.parts, [](Vertex vertex) { return vertex + 1; });
  for (const SignedForm& form : packing.forms) write_form(write, form);
  for (const Squares& squares : packing.squares) write_squares(write, squares);
  for (const PackedPiece& piece : packing.pieces) write_piece(write, piece);
  write(line_of(keyword::kRest));
}

std::size_t text_bytes(const Packing& packing) {
  constexpr std::size_t kPerLine = 20;
  constexpr std::size_t kPerVertex = 6;
  const auto bytes_of = [](const PartList& parts) {
    return kPerLine * parts.size() + kPerVertex * parts.vertex_total();
  };
  std::size_t bytes = bytes_of(packing.parts);
  for (const SignedForm& form : packing.forms)
    bytes += kPerLine + kPerVertex * (form.centers.size() + form.leaves.size());
  for (const Squares& squares : packing.squares) {
    for (const auto& row : squares.rows) bytes += kPerVertex * row.size();
  }
  for (const PackedPiece& piece : packing.pieces) {
    bytes += (kPerLine + 2 * kPerVertex) * piece.weights.size();
    for (const ForkNode& node : piece.nodes) bytes += bytes_of(node.parts);
    for (const std::string& text : piece.text) bytes += text.size();
  }
  return bytes;
}

VertexSet vertices_of(const std::vector<Pair>& pairs) {
  VertexSet vertices;
  for (const Pair& pair : pairs) vertices.insert(vertices.end(), {pair.first, pair.second});
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

}  // namespace clustercert
