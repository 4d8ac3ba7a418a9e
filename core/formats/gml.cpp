// GML: a list of keys and values, in which a value may be a list in brackets. The graph is
// `graph [ node [ id 1 label "a" ] edge [ source 1 target 2 weight 3 ] ]`, in any order.
#include <algorithm>

#include "core/formats/edge_adder.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/gml_tokens.hpp"
#include "core/formats/vertex_names.hpp"
#include "core/io/limits.hpp"
#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/tables/edge_columns.hpp"

namespace clustercert {
namespace {

class GmlReader {
 public:
  GmlReader(LineReader& lines, const ReadOptions& options)
      : lines_(lines),
        options_(options),
        tokens_(lines),
        edges_(lines, graph_),
        id_texts_(options.text, "id"),
        labels_(options.text, "label"),
        names_(options.text, "name") {}

  ListedGraph read() {
    bool has_graph = false;
    while (next_pair(kOutsideLists)) {
      if (!opens("graph")) {
        skip_value();
        continue;
      }
      if (has_graph) lines_.fail("a second graph starts here; give each its own file");
      has_graph = true;
      read_graph();
    }
    if (!has_graph) lines_.fail("the file has no 'graph [ ... ]'");
    require_declared_ends();
    settle_weights();
    choose_labels();
    // Where only single edges claim a direction, the file as a whole states none.
    if (is_directed_ || !has_directed_edge_)
      graph_.direction = is_directed_ ? Direction::kDirected : Direction::kUndirected;
    if (groups_ > 0)
      graph_.notes.add("took " + counted(groups_, "group as a vertex", "groups as vertices"));
    return std::move(graph_);
  }

 private:
  /// In place of the line on which a list starts.
  static constexpr std::uint64_t kOutsideLists = 0;

  using Field = std::optional<std::string>;

  /// Reads a key and the first token of its value. False at the end of the list.
  bool next_pair(std::uint64_t list_line) {
    const auto fail_as_cut = [&] {
      lines_.fail((list_line == kOutsideLists
                       ? "the key " + excerpt(key_) + " has no value"
                       : "the list on line " + std::to_string(list_line) + " is not closed") +
                  "; the file may be cut short");
    };
    const GmlToken token = tokens_.next();
    if (token == (list_line == kOutsideLists ? GmlToken::kEnd : GmlToken::kClose)) return false;
    if (token == GmlToken::kEnd) fail_as_cut();
    if (token != GmlToken::kWord || !is_gml_key(tokens_.text()))
      lines_.fail("expected a GML key, found " + excerpt(tokens_.text()));
    key_ = tokens_.text();
    value_ = tokens_.next();
    if (value_ == GmlToken::kEnd) fail_as_cut();
    if (value_ == GmlToken::kClose) lines_.fail("the key " + excerpt(key_) + " has no value");
    return true;
  }

  bool opens(std::string_view key) const {
    return value_ == GmlToken::kOpen && in_lower_case(key_) == key;
  }

  /// Counts the depth, since a file can nest lists deeper than the stack could.
  void skip_value() {
    const std::uint64_t start = lines_.line_number();
    std::size_t depth = 0;
    do {
      if (depth > 0 && !next_pair(start)) {
        --depth;
      } else if (opens("node") || opens("edge")) {
        lines_.fail("this " + key_ + " is not directly in the graph; a bracket may be misplaced");
      } else if (value_ == GmlToken::kOpen) {
        ++depth;
      }
    } while (depth > 0);
  }

  void read_graph() {
    const std::uint64_t start = lines_.line_number();
    while (next_pair(start)) {
      if (opens("node")) {
        read_node();
      } else if (opens("edge")) {
        read_edge();
      } else {
        if (key_ == "directed" && tokens_.text() != "0") is_directed_ = true;
        skip_value();
      }
    }
  }

  void store(Field& field) const {
    if (value_ == GmlToken::kOpen) lines_.fail(excerpt(key_) + " is a list, not one value");
    if (field) lines_.fail(excerpt(key_) + " is given twice");
    field = tokens_.text();
  }

  /// Without quotes, 007 and +7 are the integer 7.
  void store_id(Field& field) const {
    store(field);
    if (value_ != GmlToken::kWord) return;
    const std::string_view text = tokens_.text();
    if (const auto number = parse_int64(text.substr(text.starts_with('+') ? 1 : 0)))
      field = std::to_string(*number);
  }

  /// Vertices are numbered as their ids first appear, which may be in an edge.
  Vertex vertex_of(const std::string& id) {
    const Vertex vertex = ids_.number_of(id);
    if (ids_.size() > limits::vertices.value)
      lines_.fail("there are more than " + limits::vertices.text());
    is_declared_.resize(ids_.size());
    return vertex;
  }

  void read_node() {
    const std::uint64_t start = lines_.line_number();
    Field id;
    Field label;
    Field name;
    while (next_pair(start)) {
      if (key_ == "id") {
        store_id(id);
      } else if (value_ == GmlToken::kOpen) {
        skip_value();
      } else if (key_ == "label" || key_ == "name") {
        // networkx writes a list as a repeated key. Any one item would be the wrong name.
        Field& field = key_ == "label" ? label : name;
        field = field ? "" : tokens_.text();
      } else if (key_ == "isGroup" && tokens_.text() == "1") {
        ++groups_;
      }
    }
    if (!id) lines_.fail_at(start, "the node has no id");
    const Vertex vertex = vertex_of(*id);
    if (is_declared_[vertex]) lines_.fail_at(start, "a second node has the id " + excerpt(*id));
    is_declared_[vertex] = true;
    id_texts_.add(vertex, *id, start);
    if (label) labels_.add(vertex, *label, start);
    if (name) names_.add(vertex, *name, start);
  }

  bool value_is_number() const {
    return value_ != GmlToken::kOpen &&
           (looks_like_weight(tokens_.text()) || spells_no_finite_number(tokens_.text()));
  }

  void read_edge() {
    const std::uint64_t start = lines_.line_number();
    Field source;
    Field target;
    Field weight;
    Field value;
    while (next_pair(start)) {
      if (key_ == "source" || key_ == "target") {
        store_id(key_ == "source" ? source : target);
      } else if (options_.weight.empty() ? key_ == "weight" || key_ == "Weight"
                                         : key_ == options_.weight) {
        store(weight);
      } else if (key_ == "value" && options_.weight.empty() && value_is_number()) {
        store(value);
      } else if (key_ == "directed" && value_ != GmlToken::kOpen) {
        if (tokens_.text() != "0") has_directed_edge_ = true;
      } else {
        if (value_is_number() && !names_no_weight(key_)) unused_key_ = key_;
        skip_value();
      }
    }
    if (!source || !target)
      lines_.fail_at(start, std::string("the edge has no ") + (source ? "target" : "source"));
    // One key serves the whole file, since the two may be on different scales.
    if (weight && !std::exchange(has_weight_key_, true)) edges_.forget_weights();
    if (value) has_value_key_ = true;
    const Vertex first = vertex_of(*source);
    edges_.add(first, vertex_of(*target), has_weight_key_ ? weight : value);
    graph_.entries.back().line = static_cast<std::uint32_t>(start);
  }

  void settle_weights() {
    const bool is_asked = !options_.weight.empty() && options_.weight != kNoWeights;
    const std::size_t bare = edges_.finish();
    if (is_asked && bare > 0)
      lines_.fail_at(0, counted(bare, "edge has no ", "edges have no ") + excerpt(options_.weight));
    if (options_.weight.empty() && graph_.weights.empty() && !unused_key_.empty())
      graph_.doubt(lines_.name() + ": " + doubt_on_attribute(unused_key_));
    graph_.columns = {"source", "target"};
    if (!graph_.weights.empty())
      graph_.columns.push_back(is_asked ? options_.weight : has_weight_key_ ? "weight" : "value");
  }

  void require_declared_ends() {
    for (const Entry& entry : graph_.entries) {
      for (const Vertex end : {entry.first, entry.second}) {
        if (!is_declared_[end])
          lines_.fail_at(entry.line, "no node has the id " + excerpt(ids_[end]));
      }
    }
  }

  void choose_labels() {
    const auto count = static_cast<Vertex>(ids_.size());
    std::optional<std::string> passed_over;
    if (!labels_.empty()) {
      passed_over = labels_.label(graph_, count);
      if (!passed_over) return;
    }
    if (!names_.empty()) {
      const auto obstacle = names_.label(graph_, count);
      if (!obstacle) {
        if (passed_over)
          graph_.notes.add("labelled the vertices by their names, since " + *passed_over);
        return;
      }
      if (!passed_over) passed_over = obstacle;
    }
    if (const auto obstacle = id_texts_.label(graph_, count)) lines_.fail(*obstacle);
    if (passed_over) graph_.notes.add("labelled the vertices by their ids, since " + *passed_over);
  }

  LineReader& lines_;
  const ReadOptions& options_;
  GmlTokens tokens_;
  std::string key_;
  GmlToken value_ = GmlToken::kEnd;

  ListedGraph graph_;
  EdgeAdder edges_;
  Interner ids_;
  std::vector<bool> is_declared_;
  VertexNames id_texts_;
  VertexNames labels_;
  VertexNames names_;

  bool has_weight_key_ = false;
  bool has_value_key_ = false;
  bool is_directed_ = false;
  bool has_directed_edge_ = false;
  std::size_t groups_ = 0;  ///< yEd's boxes around nodes, which are nodes themselves
  std::string unused_key_;  ///< of a number beside an edge
};

/// Any two words could be an edge, so a key before `graph [` must be a usual one or have a string.
bool reaches_gml_graph(GmlTokens& tokens) {
  while (tokens.next() == GmlToken::kWord && is_gml_key(tokens.text())) {
    const std::string key = in_lower_case(tokens.text());
    const GmlToken value = tokens.next();
    if (value == GmlToken::kOpen) return key == "graph";
    if (value != GmlToken::kString && key != "version" && key != "creator") return false;
  }
  return false;
}

}  // namespace

bool starts_like_gml(LineReader& lines) {
  // A whole graph may stand on one line, which peek() would leave out.
  LineReader ahead(bytes_in_memory(std::string(lines.preview())), lines.name());
  GmlTokens tokens(ahead);
  try {
    if (!reaches_gml_graph(tokens)) return false;
    // `graph [a]` is an edge between two odd labels. In GML each key has a value.
    std::size_t words = 0;
    GmlToken token = tokens.next();
    for (; token == GmlToken::kWord || token == GmlToken::kString; token = tokens.next()) ++words;
    return token == GmlToken::kOpen || (token != GmlToken::kEnd && words % 2 == 0);
  } catch (const InputError&) {
    return false;
  }
}

ListedGraph read_gml(LineReader& lines, const ReadOptions& options) {
  return GmlReader(lines, options).read();
}

}  // namespace clustercert
