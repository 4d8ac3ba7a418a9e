// The readers behind read_instance, one per format.
#pragma once

#include <string_view>
#include <vector>

#include "core/labels.hpp"
#include "core/line_reader.hpp"

namespace clustercert {

/// A graph as its file lists it, with loops and repeated pairs.
struct ListedGraph {
  Labels labels;
  std::vector<Pair> pairs;
  bool skipped_header = false;
};

/// Whether a text's first line that is no comment is a `p` line.
bool starts_like_pace(std::string_view text);

ListedGraph read_pace(LineReader& lines);

/// With `trust_first_row`, the first row is an edge even if it looks like a header.
ListedGraph read_edge_list(LineReader& lines, bool trust_first_row);

}  // namespace clustercert
