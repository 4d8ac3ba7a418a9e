#pragma once

#include "clustercert/read_options.hpp"
#include "core/tables/text_table.hpp"

namespace clustercert {

/// Moves a table of edges past its title and its header. Returns those of the rows that were
/// skipped for their looks alone, whose words must not turn out to be vertices.
std::vector<Row> pass_heading(TextTable& table, const ReadOptions& options, Notes& notes);

/// A row of one cell that is no number, which no separator has split.
bool is_title(const Row& row);

/// To end the message about a row that may be an edge or a heading.
std::string advice_on_heading();

}  // namespace clustercert
