#include "core/layout/foreign_marks.hpp"

#include <algorithm>

#include "core/io/line_words.hpp"

namespace clustercert::foreign_marks {
namespace {

constexpr std::string_view kSpacing = " \t\r\n";
constexpr std::size_t kNowhere = std::string_view::npos;

bool holds(std::string_view text, std::string_view part) { return text.find(part) != kNowhere; }

std::string_view past_spacing(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(kSpacing), text.size()));
}

std::string_view without_spacing(std::string_view text) {
  text = past_spacing(text);
  return text.substr(0, text.find_last_not_of(kSpacing) + 1);
}

/// Removes the next line that is not blank from `text`, and returns it trimmed; empty at the end.
std::string_view take_filled_line(std::string_view& text) {
  text = past_spacing(text);
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  return without_spacing(line);
}

/// Removes any spacing, and then the mark if it is next.
bool take_mark(std::string_view& text, std::string_view mark) {
  text = past_spacing(text);
  if (!text.starts_with(mark)) return false;
  text.remove_prefix(mark.size());
  return true;
}

void drop_through(std::string_view& text, std::string_view end) {
  const std::size_t at = text.find(end);
  text.remove_prefix(at == kNowhere ? text.size() : at + end.size());
}

bool has_xml_prolog(std::string_view text) {
  return take_mark(text, "<?xml ") || take_mark(text, "<!DOCTYPE ") ||
         take_mark(text, "<!doctype ");
}

/// A bare tag can be a label, as in a graph of the words of web pages. So the element needs a
/// prolog, a namespace, or an end with another tag right before it.
bool has_root_element(std::string_view text, const std::string& name) {
  if (has_xml_prolog(text)) return holds(text, "<" + name);
  while (take_mark(text, "<!--")) drop_through(text, "-->");
  if (!take_mark(text, "<" + name)) return false;
  const std::string_view attributes = text.substr(0, text.find('>'));
  if (attributes.starts_with(' ') && holds(attributes, "=\"")) return true;
  return holds(text, ">\n</" + name + ">") || holds(text, "></" + name + ">") ||
         holds(attributes, "xmlns");
}

/// networkx starts its adjacency lists with the command, the time and the graph's name.
bool take_networkx_preamble(std::string_view& text) {
  return take_filled_line(text).starts_with('#') && take_filled_line(text).starts_with("# GMT") &&
         take_filled_line(text).starts_with('#');
}

/// Not a number, a date, a missing value, a comment or networkx's dictionary.
bool is_plain_name(std::string_view field) {
  if (field.empty() || !is_ascii_letter(field[0])) return false;
  const std::string lower = in_lower_case(field);
  for (const std::string_view value : {"na", "nan", "inf", "infinity", "true", "false"}) {
    if (lower == value) return false;
  }
  return true;
}

}  // namespace

bool is_graphml(std::string_view text) { return has_root_element(text, "graphml"); }
bool is_gexf(std::string_view text) { return has_root_element(text, "gexf"); }
bool is_xgmml(std::string_view text) { return is_xml(text) && holds(text, "XGMML"); }

bool is_html(std::string_view text) {
  return has_root_element(text, "html") || has_root_element(text, "table") ||
         take_mark(text, "<!DOCTYPE html") || take_mark(text, "<!doctype html");
}

bool is_xml(std::string_view text) {
  return has_xml_prolog(text) ||
         (take_mark(text, "<") && holds(text.substr(0, text.find('>')), " xmlns"));
}

bool is_dot(std::string_view text) {
  for (;;) {
    if (take_mark(text, "/*")) {
      drop_through(text, "*/");
    } else if (take_mark(text, "//") || take_mark(text, "#")) {
      drop_through(text, "\n");
    } else {
      break;
    }
  }
  take_mark(text, "strict ");
  if (!take_mark(text, "graph") && !take_mark(text, "digraph")) return false;
  if (text.find_first_of(" \t\r\n{") != 0) return false;
  if (take_mark(text, "\"")) {
    drop_through(text, "\"");
  } else {
    text.remove_prefix(std::min(text.find_first_of(" \t\r\n{"), text.size()));
  }
  // `graph {` is also an edge, in a graph of the words of a program.
  return take_mark(text, "{") && (holds(text, "--") || holds(text, "->") || holds(text, "=") ||
                                  without_spacing(text).ends_with("\n}") || take_mark(text, "}"));
}

bool is_json_lines(std::string_view text) {
  const std::string_view first = take_filled_line(text);
  return is_json_object(first) && first.ends_with('}') && is_json_object(text);
}

bool is_cytoscape_json(std::string_view text) {
  return is_json_object(text) && holds(text, "\"elements\"");
}

bool is_json_array(std::string_view text) {
  if (!take_mark(text, "[")) return false;
  if (is_json_object(text)) return true;
  // Rows such as [[1, 2], [2, 3]], but not the links of a wiki, [[A]],[[B]].
  if (!take_mark(text, "[")) return false;
  drop_through(text, "]");
  return take_mark(text, ",") && take_mark(text, "[");
}

bool is_json_object(std::string_view text) {
  if (!take_mark(text, "{") || !take_mark(text, "\"")) return false;
  drop_through(text, "\"");
  return take_mark(text, ":");
}

bool is_multiline_adjlist(std::string_view text) {
  if (!take_networkx_preamble(text)) return false;
  // A vertex and its degree come first, then a neighbour and a dictionary on each line.
  const Words first(take_filled_line(text));
  return first.count > 1 && is_all_digits(first.at[first.count - 1]) && holds(text, " {");
}

bool is_adjlist(std::string_view text) {
  if (!take_networkx_preamble(text)) return false;
  for (auto line = take_filled_line(text); !line.empty(); line = take_filled_line(text)) {
    if (Words(line).count != 2) return true;
  }
  return false;
}

bool is_sif(std::string_view text) {
  const char separator = holds(text, "\t") ? '\t' : ' ';
  std::string_view relation;
  std::size_t rows = 0;
  for (auto line = take_filled_line(text); !line.empty(); line = take_filled_line(text)) {
    if (separator == ' ' && line.find_first_of(",;\"") != kNowhere) return false;
    const std::size_t first = line.find(separator);
    if (first == kNowhere) continue;  // an isolated vertex
    const std::size_t last = line.rfind(separator);
    const std::string_view middle = without_spacing(line.substr(first, last - first));
    if (!is_plain_name(middle) || middle.find(separator) != kNowhere ||
        !is_plain_name(line.substr(last + 1)) || (rows > 0 && middle != relation))
      return false;
    relation = middle;
    ++rows;
  }
  return rows > 1;
}

bool is_leda(std::string_view text) {
  std::string_view line = take_filled_line(text);
  while (line.starts_with('#')) line = take_filled_line(text);
  return line == "LEDA.GRAPH";
}

bool is_ucinet(std::string_view text) {
  constexpr std::size_t kRoomForFirstCount = 64;
  const std::string start = in_lower_case(past_spacing(text).substr(0, kRoomForFirstCount));
  text = start;
  if (!take_mark(text, "dl") || text.find_first_of(" \t\r\n,") != 0) return false;
  take_mark(text, ",");
  return (take_mark(text, "nr") || take_mark(text, "n") || take_mark(text, "format")) &&
         take_mark(text, "=");
}

bool is_tsplib(std::string_view text) {
  return (take_mark(text, "NAME") || take_mark(text, "TYPE")) && take_mark(text, ":") &&
         holds(text, "DIMENSION") && holds(text, "_SECTION");
}

bool is_fasta(std::string_view text) {
  // Shorter runs of letters are likelier to be labels.
  constexpr std::size_t kShortestSequence = 10;
  if (!take_filled_line(text).starts_with('>')) return false;
  const std::string_view sequence = take_filled_line(text);
  return sequence.size() >= kShortestSequence && std::ranges::all_of(sequence, [](char c) {
           return is_ascii_letter(c) || c == '-' || c == '*';
         });
}

bool is_markdown_table(std::string_view text) {
  std::string_view header = take_filled_line(text);
  while (header.starts_with('#')) header = take_filled_line(text);
  const std::string_view rule = take_filled_line(text);
  return holds(header, "|") && holds(rule, "|") && (holds(rule, "--") || holds(rule, "-|-")) &&
         rule.find_first_not_of("|-:+ ") == kNowhere;
}

bool is_pickle(std::string_view text) {
  // The opcode for the protocol, and one of the versions that have it.
  return text.size() > 2 && text[0] == '\x80' && text[1] >= 2 && text[1] <= 5;
}

bool is_tar(std::string_view text) {
  constexpr std::size_t kOffsetOfMagic = 257;
  return text.size() > kOffsetOfMagic && text[kOffsetOfMagic - 1] == '\0' &&
         text.substr(kOffsetOfMagic).starts_with("ustar");
}

}  // namespace clustercert::foreign_marks
