// Pajek: `*Vertices n`, perhaps a line for each vertex, then sections of edges numbered from 1. A
// project file adds partitions and vectors, each with a `*Vertices` line of its own.
#include <algorithm>
#include <array>

#include "core/formats/edge_adder.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/vertex_names.hpp"
#include "core/io/limits.hpp"
#include "core/io/line_words.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

enum class PajekSection { kNone, kVertices, kPairs, kLists, kMatrix, kSkipped };

struct PajekEdgeKeyword {
  std::string_view word;
  PajekSection section;
  bool is_directed;
};

constexpr std::array<PajekEdgeKeyword, 5> kPajekEdgeKeywords{
    {{"*edges", PajekSection::kPairs, false},
     {"*arcs", PajekSection::kPairs, true},
     {"*edgeslist", PajekSection::kLists, false},
     {"*arcslist", PajekSection::kLists, true},
     {"*matrix", PajekSection::kMatrix, true}}};

/// These hold values for the vertices, and no edges.
constexpr std::string_view kPajekSkippedKeywords =
    "*partition *vector *permutation *cluster *hierarchy";

/// The name at the start of `text`, which starts with a quote; nothing if it is not closed. igraph
/// escapes a quote within a name. networkx does not, so such quotes are matched in pairs.
std::optional<std::string> quoted_pajek_name(std::string_view text) {
  std::string name;
  std::size_t open_quotes = 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    const char next = i + 1 < text.size() ? text[i + 1] : ' ';
    if (text[i] == '\\' && (next == '"' || next == '\\')) {
      ++i;
    } else if (text[i] == '"' && is_blank_byte(next)) {
      if (open_quotes == 0) return name;
      --open_quotes;
    } else if (text[i] == '"' && is_blank_byte(text[i - 1])) {
      ++open_quotes;
    }
    name.push_back(text[i]);
  }
  // The writer escaped nothing, as in "C:\" or "a "b".
  const std::size_t last = text.rfind('"');
  if (last == 0) return std::nullopt;
  return std::string(text.substr(1, last - 1));
}

class PajekReader {
 public:
  PajekReader(LineReader& lines, const ReadOptions& options)
      : lines_(lines), options_(options), edges_(lines, graph_), names_(options.text, "name") {}

  ListedGraph read() {
    while (const auto line = lines_.next()) {
      const std::string_view row = after_blanks(*line);
      // DOS ends a file with the second.
      if (row.empty() || row == "\x1a") continue;
      if (row[0] == '%' || row[0] == '#') {
        skip_comment(row);
      } else if (row[0] == '*') {
        close_section();
        open_section(row);
      } else {
        read_row(row);
      }
    }
    close_section();
    finish();
    return std::move(graph_);
  }

 private:
  void skip_comment(std::string_view row) {
    const Words words(row.substr(1));
    const bool is_among_edges =
        section_ == PajekSection::kPairs || section_ == PajekSection::kLists;
    if (is_among_edges && is_all_digits(words.at[0]) && is_all_digits(words.at[1]))
      ++comments_like_edges_;
  }

  void open_section(std::string_view row) {
    std::string_view rest = row;
    const std::string keyword = in_lower_case(take_first_word(rest));
    if (keyword == "*vertices") return open_vertices(rest);
    if (keyword == "*network") {
      require_first_network();
      section_ = PajekSection::kNone;
      return;
    }
    // Orange writes this beside the network's name.
    if (keyword == "*description") return;
    for (const PajekEdgeKeyword& known : kPajekEdgeKeywords) {
      if (known.word == keyword) return open_edges(known, rest);
    }
    if (!is_among(keyword, kPajekSkippedKeywords))
      lines_.fail(excerpt(row) + " starts no section of a Pajek file");
    if (skipped_sections_++ == 0) first_skipped_ = excerpt(row);
    section_ = PajekSection::kSkipped;
    skips_vertices_line_ = true;
  }

  void require_first_network() const {
    if (has_vertices_) lines_.fail("a second network starts here; give each its own file");
  }

  /// The words of a section's first line, up to any comment.
  static Words arguments_in(std::string_view rest) { return Words(rest.substr(0, rest.find('%'))); }

  void open_vertices(std::string_view rest) {
    if (section_ == PajekSection::kSkipped && std::exchange(skips_vertices_line_, false)) return;
    require_first_network();
    const Words words = arguments_in(rest);
    if (words.count > 2)
      lines_.fail("expected one or two counts after '*Vertices', found " + excerpt(rest));
    is_counted_ = words.count > 0;
    if (is_counted_) count_ = vertex_count_in(lines_, words.at[0]);
    if (words.count == 2) first_mode_ = vertex_count_in(lines_, words.at[1]);
    if (first_mode_ > count_) lines_.fail("the first mode has more vertices than the network");
    is_described_.resize(count_);
    has_vertices_ = true;
    section_ = PajekSection::kVertices;
  }

  void open_edges(const PajekEdgeKeyword& keyword, std::string_view rest) {
    if (!has_vertices_) lines_.fail("the edges come before any '*Vertices' line");
    section_ = keyword.section;
    is_directed_ = keyword.is_directed && !(section_ == PajekSection::kMatrix && first_mode_ > 0);
    has_edge_section_ = true;
    section_line_ = lines_.line_number();
    items_ = 0;
    const Words words = arguments_in(rest);
    if (words.at[0].starts_with(':')) {
      const std::string_view relation = words.at[0] == ":" ? words.at[1] : words.at[0].substr(1);
      if (!relation_.empty() && relation_ != relation) has_several_relations_ = true;
      relation_ = relation;
    } else if (words.count == 1 && section_ != PajekSection::kMatrix) {
      promised_ = edge_count_in(lines_, words.at[0]);
    } else if (words.count > 0) {
      lines_.fail("expected a count of edges or a relation such as ':1', found " + excerpt(rest));
    }
    if (section_ == PajekSection::kMatrix)
      promised_ = std::int64_t{first_mode_ > 0 ? first_mode_ : count_} * (count_ - first_mode_);
  }

  std::string promise(std::int64_t promised) const {
    return "line " + std::to_string(section_line_) + " promises " +
           (section_ == PajekSection::kMatrix ? counted(promised, "matrix entry", "matrix entries")
                                              : counted(promised, "edge", "edges"));
  }

  void count_item() {
    if (promised_ && items_ == *promised_) lines_.fail(promise(items_) + ", but there are more");
    ++items_;
  }

  void close_section() {
    if (promised_ && items_ < *promised_)
      lines_.fail(promise(*promised_) + ", but the section ends after " + std::to_string(items_) +
                  "; the file may be cut short");
    promised_.reset();
  }

  void read_row(std::string_view row) {
    switch (section_) {
      case PajekSection::kNone:
        if (has_vertices_ || is_all_digits(Words(row).at[0]))
          lines_.fail("expected Pajek's '*Vertices COUNT', found " + excerpt(row));
        ++title_rows_;
        return;
      case PajekSection::kVertices:
        return read_vertex(row);
      case PajekSection::kSkipped:
        return;
      case PajekSection::kPairs:
        read_pair(row);
        break;
      case PajekSection::kLists:
        read_list(row);
        break;
      case PajekSection::kMatrix:
        read_matrix_row(row);
        break;
    }
    is_arc_.resize(graph_.entries.size(), is_directed_);
  }

  void read_vertex(std::string_view rest) {
    // Without a count, the lines of the vertices show how many there are.
    if (!is_counted_ && count_ < limits::vertices.value) is_described_.resize(++count_);
    const Vertex vertex = numbered_vertex(lines_, take_first_word(rest), count_);
    if (is_described_[vertex])
      lines_.fail("vertex " + std::to_string(vertex + 1) +
                  " has a second line; if this is an edge, an '*Edges' line is missing");
    is_described_[vertex] = true;
    rest = after_blanks(rest);
    if (rest.empty()) return;
    if (rest[0] != '"') return names_.add(vertex, take_first_word(rest), lines_.line_number());
    const auto name = quoted_pajek_name(rest);
    if (!name) lines_.fail("the name " + excerpt(rest) + " has no closing quote");
    names_.add(vertex, *name, lines_.line_number());
  }

  void read_pair(std::string_view row) {
    const Words words = arguments_in(row);
    if (words.count < 2) lines_.fail("expected two vertex numbers, found " + excerpt(row));
    const Vertex first = numbered_vertex(lines_, words.at[0], count_);
    const Vertex second = numbered_vertex(lines_, words.at[1], count_);
    count_item();
    // An attribute is a word and its value, as in `c Blue`, or a span of time, as in `[1-5]`.
    const std::string_view third = words.at[2];
    const bool lacks_weight =
        third.empty() || third[0] == '[' ||
        (words.count > 3 && is_ascii_letter(third[0]) && !spells_no_finite_number(third));
    edges_.add(first, second, lacks_weight ? std::nullopt : std::optional(third));
    if (words.count > (lacks_weight ? 2 : 3)) ++edges_with_attributes_;
  }

  void read_list(std::string_view rest) {
    rest = rest.substr(0, rest.find('%'));
    const Vertex first = numbered_vertex(lines_, take_first_word(rest), count_);
    for (auto word = take_first_word(rest); !word.empty(); word = take_first_word(rest)) {
      count_item();
      edges_.add(first, numbered_vertex(lines_, word, count_));
    }
  }

  /// With two modes, the rows are the vertices of the first and the columns those of the second.
  void read_matrix_row(std::string_view rest) {
    rest = rest.substr(0, rest.find('%'));
    const Vertex columns = count_ - first_mode_;
    for (auto word = take_first_word(rest); !word.empty(); word = take_first_word(rest)) {
      const std::int64_t cell = items_;
      count_item();
      edges_.add_unless_zero(static_cast<Vertex>(cell / columns),
                             first_mode_ + static_cast<Vertex>(cell % columns), word);
    }
  }

  void finish() {
    if (!has_vertices_) lines_.fail("the file has no network, which starts with '*Vertices COUNT'");
    if (!has_edge_section_) {
      const auto described = std::count(is_described_.begin(), is_described_.end(), true);
      if (described > 0 && described < count_)
        lines_.fail("'*Vertices' promises " + counted(count_, "vertex", "vertices") +
                    ", but the file ends after " + std::to_string(described) +
                    "; it may be cut short");
      graph_.notes.add_on_dropped_row("found no '*Edges' or '*Arcs'; the file may be cut short");
    }
    edges_.finish();
    settle_direction();
    graph_.labels = Labels(count_);
    if (!names_.empty()) {
      if (const auto obstacle = names_.label(graph_, count_))
        graph_.notes.add("labelled the vertices by their numbers, since " + *obstacle);
    }
    add_notes();
  }

  void settle_direction() {
    const bool has_arcs = std::find(is_arc_.begin(), is_arc_.end(), true) != is_arc_.end();
    graph_.direction = has_arcs ? Direction::kDirected : Direction::kUndirected;
    if (!has_arcs || !options_.modularity) return;
    // This combines a pair's rows whatever their direction, so each must stand once.
    if (options_.undirected && !options_.repeats.empty()) return;
    // Among arcs, an edge goes both ways. An undirected loop does so already.
    for (std::size_t i = 0; i < is_arc_.size(); ++i) {
      const Entry edge = graph_.entries[i];
      if (is_arc_[i] || (options_.undirected && edge.first == edge.second)) continue;
      graph_.add_from_line(edge.line, edge.second, edge.first, edge.weight);
    }
  }

  void add_notes() {
    Notes& notes = graph_.notes;
    if (title_rows_ > 0) notes.add("skipped " + counted(title_rows_, "row", "rows") + " of title");
    if (first_mode_ > 0) notes.add("took the vertices of both modes as one set");
    if (has_several_relations_) notes.add("took the edges of all relations together");
    if (edges_with_attributes_ > 0)
      notes.add("ignored the attributes of " + counted(edges_with_attributes_, "edge", "edges"));
    if (comments_like_edges_ > 0)
      notes.add_on_dropped_row("skipped " + counted(comments_like_edges_,
                                                    "comment that looks like an edge",
                                                    "comments that look like edges"));
    if (skipped_sections_ > 0)
      notes.add_on_dropped_row("skipped the section " + first_skipped_ +
                               (skipped_sections_ > 1
                                    ? " and " + counted(skipped_sections_ - 1, "other", "others")
                                    : ""));
  }

  LineReader& lines_;
  const ReadOptions& options_;
  ListedGraph graph_;
  EdgeAdder edges_;
  VertexNames names_;

  bool has_vertices_ = false;
  bool is_counted_ = false;
  Vertex count_ = 0;
  Vertex first_mode_ = 0;  ///< how many vertices it has, in a network of two modes
  std::vector<bool> is_described_;
  std::vector<bool> is_arc_;  ///< for each entry

  // Of the section that is being read.
  PajekSection section_ = PajekSection::kNone;
  std::uint64_t section_line_ = 0;
  std::optional<std::int64_t> promised_;
  std::int64_t items_ = 0;  ///< edges, or entries of a matrix
  bool is_directed_ = false;
  bool skips_vertices_line_ = false;

  // For the notes.
  bool has_edge_section_ = false;
  bool has_several_relations_ = false;
  std::string relation_;
  std::string first_skipped_;
  std::size_t title_rows_ = 0;
  std::size_t skipped_sections_ = 0;
  std::size_t edges_with_attributes_ = 0;
  std::size_t comments_like_edges_ = 0;
};

}  // namespace

bool starts_like_pajek(LineReader& lines) {
  constexpr int kLongestTitle = 10;
  LineReader ahead = lines.peek();
  int title_rows = 0;
  while (const auto line = ahead.next()) {
    const Words words(*line);
    if (words.count == 0 || words.at[0][0] == '%' || words.at[0][0] == '#') continue;
    if (in_lower_case(words.at[0]) == "*vertices")
      return words.count == 1 || is_all_digits(words.at[1]);
    if (++title_rows > kLongestTitle) break;
  }
  return false;
}

ListedGraph read_pajek(LineReader& lines, const ReadOptions& options) {
  return PajekReader(lines, options).read();
}

}  // namespace clustercert
