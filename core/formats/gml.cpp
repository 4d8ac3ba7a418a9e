// GML: a list of keys and values, in which a value may be a list in brackets. The graph is
// `graph [ node [ id 1 label "a" ] edge [ source 1 target 2 weight 3 ] ]`, in any order.
#include <algorithm>

#include "core/formats/edge_adder.hpp"
#include "core/formats/graph_formats.hpp"
#include "core/formats/vertex_names.hpp"
#include "core/io/limits.hpp"
#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/layout/gml_tokens.hpp"

namespace clustercert {
namespace {

/// More would not fit a note of one line.
constexpr std::size_t kMostGmlKeysInNote = 5;

class GmlReader {
 public:
  GmlReader(LineReader& lines, const TextOptions& options)
      : lines_(lines),
        tokens_(lines),
        edges_(lines, graph_),
        id_texts_(lines, options, "id"),
        labels_(lines, options, "label"),
        names_(lines, options, "name") {}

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
    edges_.finish();
    choose_labels();
    add_notes();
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
           (looks_numeric(tokens_.text()) || spells_no_finite_number(tokens_.text()));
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
      } else if (key_ == "weight" || key_ == "Weight") {
        store(weight);
      } else if (key_ == "value" && value_is_number()) {
        store(value);
      } else if (key_ == "directed" && value_ != GmlToken::kOpen) {
        if (tokens_.text() != "0") is_directed_ = true;
      } else {
        // These two only tell the edges apart.
        if (value_is_number() && key_ != "id" && key_ != "key") record_unused(key_);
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

  void record_unused(const std::string& key) {
    if (unused_keys_.size() <= kMostGmlKeysInNote && std::ranges::count(unused_keys_, key) == 0)
      unused_keys_.push_back(key);
  }

  void require_declared_ends() {
    for (const Entry& entry : graph_.entries) {
      for (const Vertex end : {entry.first, entry.second}) {
        if (!is_declared_[end])
          lines_.fail_at(entry.line, "no node has the id " + excerpt(ids_.take_texts()[end]));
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

  void add_notes() {
    Notes& notes = graph_.notes;
    if (is_directed_) notes.add("ignored the directions of the edges");
    if (groups_ > 0)
      notes.add("took " + counted(groups_, "group as a vertex", "groups as vertices"));
    if (has_value_key_ && has_weight_key_) record_unused("value");
    if (has_value_key_ && !has_weight_key_) notes.add("took each edge's 'value' as its weight");
    if (unused_keys_.empty()) return;
    std::string keys;
    for (std::size_t i = 0; i < unused_keys_.size(); ++i)
      keys.append(i > 0 ? ", " : "")
          .append(i < kMostGmlKeysInNote ? excerpt(unused_keys_[i]) : "...");
    notes.add("did not use the edges' numbers under " + keys + " as weights");
  }

  LineReader& lines_;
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
  std::size_t groups_ = 0;  ///< yEd's boxes around nodes, which are nodes themselves
  std::vector<std::string> unused_keys_;
};

}  // namespace

ListedGraph read_gml(LineReader& lines, const TextOptions& options) {
  return GmlReader(lines, options).read();
}

}  // namespace clustercert
