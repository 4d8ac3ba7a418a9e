#pragma once

#include "clustercert/read_options.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// The rows above the first edge.
struct Heading {
  std::size_t length = 0;
  /// Those that could be edges. Their words must not turn out to be labels.
  std::vector<EarlyRow> guessed;
};

/// Finds the title and the header among the first rows. Fails where they cannot be told from edges.
Heading find_heading(std::span<const EarlyRow> rows, const ReadOptions& options,
                     const LineReader& lines);

/// The value of --skip-rows, or 0. Throws InputError if it is none.
std::size_t asked_skip(const ReadOptions& options);

/// Whether the first row is a header that pandas or R wrote above their index.
bool heads_numbered_index(std::span<const EarlyRow> rows);

/// Whether two rows have one separator and as many fields, and the first has no empty one.
bool are_alike(const EarlyRow& a, const EarlyRow& b);

}  // namespace clustercert
