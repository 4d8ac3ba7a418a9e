#pragma once

#include "clustercert/read_options.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// What --separator names; 0 if it is not given. Throws InputError for an unknown name.
char asked_separator(const ReadOptions& options);

/// Holds the first row's separator against the rows below, and sets another if only that one splits
/// them all alike. If two do, it fails or adds a note. `skipped` rows at the top do not count.
void settle_separator(TableReader& table, std::size_t skipped, const ReadOptions& options,
                      const LineReader& lines, Notes& notes);

bool have_one_separator(const EarlyRow& a, const EarlyRow& b);

}  // namespace clustercert
