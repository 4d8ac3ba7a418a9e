// Columns from Arrow's C stream interface, which polars, pyarrow, DuckDB and others offer. It needs
// no library: its specification fixes the layout of three structs.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "certify/python/object_column.hpp"

namespace clustercert {

using NamedColumns = std::vector<std::pair<std::string, ObjectColumn>>;

/// Takes all batches of an ArrowArrayStream, and keeps them without a copy. A stream of structs has
/// a column for each field, and any other is one column without a name. Throws InputError if it
/// fails.
NamedColumns columns_of_arrow_stream(void* stream);

}  // namespace clustercert
