#pragma once

#include "clustercert/read_options.hpp"
#include "core/layout/header_table.hpp"

namespace clustercert {

/// The refusal for a header that leaves the columns in doubt. It lists the candidates.
std::string doubt_on_columns(const HeaderTable& table, const ReadOptions& options);

/// The same for rows of more than four fields that have no header.
std::string doubt_on_wide_rows(std::span<const EarlyRow> rows, const ReadOptions& options);

}  // namespace clustercert
