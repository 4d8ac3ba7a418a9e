#pragma once

#include <optional>
#include <string>
#include <vector>

#include "clustercert/read_options.hpp"
#include "core/io/notes.hpp"
#include "core/layout/column_names.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// Where an edge list has its edges.
struct EdgeLayout {
  std::size_t first = 0;
  std::size_t second = 1;
  std::optional<std::size_t> weight;
  /// Splink's columns that name the table of each label.
  std::optional<Ends> sources;
  /// The fields of a row. Below a header, those at the end that are not used may be empty.
  std::size_t width = 0;
  bool is_width_exact = true;
  bool has_heading = false;
  /// Empty if there is none.
  std::vector<std::string> header;
  /// Then a row that equals it is where two files were joined together.
  bool is_header_certain = false;
  /// Rows that were skipped for their looks alone. Their words must not turn out to be labels.
  std::vector<EarlyRow> guessed;
  /// The first rows below the heading.
  std::vector<EarlyRow> sample;
  /// If the header says that the labels are of two tables: the flag that takes them as one's.
  std::string flag_for_one_table;
  Notes notes;
};

/// Settles the separator, the heading and the columns, from the first rows and the options, and
/// moves the table past the heading. Throws InputError where they are in doubt.
EdgeLayout find_edge_layout(const LineReader& lines, TableReader& table,
                            const ReadOptions& options);

}  // namespace clustercert
