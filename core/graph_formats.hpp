#pragma once

// The readers behind read_instance, one per format.

#include <gmpxx.h>

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/labels.hpp"
#include "core/line_reader.hpp"

namespace clustercert {

struct ListedWeight {
  mpq_class value;
  std::uint64_t line;
};

/// A graph as its file lists it, with loops and repeated pairs.
struct ListedGraph {
  Labels labels;
  /// If the file has weights, a pair's `weight` is an index into `weights`. Otherwise it is 1.
  std::vector<Pair> pairs;
  std::vector<ListedWeight> weights = {};
  bool skipped_header = false;
  bool skipped_timestamps = false;
  bool is_cplib = false;
};

/// Whether a text's first line that is no comment is a `p` line.
bool starts_like_pace(std::string_view text);

ListedGraph read_pace(LineReader& lines);

/// Whether a text's first line is one integer.
bool starts_like_cplib(std::string_view text);

ListedGraph read_cplib(LineReader& lines);

/// With `trust_first_row`, the first row is an edge even if it looks like a header.
ListedGraph read_edge_list(LineReader& lines, bool trust_first_row);

}  // namespace clustercert
