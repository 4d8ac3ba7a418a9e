#pragma once

#include <optional>
#include <string>
#include <vector>

#include "clustercert/mention.hpp"
#include "clustercert/read_options.hpp"
#include "core/io/notes.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

inline const std::string kSettleHeading =
    "; pass " + mention("skip-rows") + " with the number of rows above the first edge";

/// Where an edge list has its edges.
struct EdgeLayout {
  std::size_t first = 0;
  std::size_t second = 1;
  std::optional<std::size_t> weight;
  /// The fields of a row. Below a header, those at the end that are not used may be empty.
  std::size_t width = 0;
  bool is_width_exact = true;
  bool has_header = false;
  /// Files that were joined together repeat it.
  std::vector<std::string> header;
  /// Rows that were skipped for their looks alone. Their words must not turn out to be labels.
  std::vector<EarlyRow> guessed;
  Notes notes;
};

/// Finds the layout from the first rows and the options, and moves the table past any title and
/// header. Throws InputError where that is in doubt.
EdgeLayout find_edge_layout(const LineReader& lines, TableReader& table,
                            const ReadOptions& options);

}  // namespace clustercert
