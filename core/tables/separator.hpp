#pragma once

#include "clustercert/read_options.hpp"
#include "core/io/line_reader.hpp"

namespace clustercert {

/// What --separator names. Otherwise it is the first of tab, semicolon and comma that splits half
/// of the first rows; or a tab if any row has one, a bar if only that splits them, or else a blank.
/// It consumes nothing.
char separator_of(LineReader& lines, const ReadOptions& options = {});

/// The same for an edge list. Fails if another separator makes edges of the rows as well.
char unrivalled_separator_of(LineReader& lines, const ReadOptions& options);

/// The value of --skip-rows, or 0. Throws InputError if it is none.
std::size_t asked_skip(const ReadOptions& options);

}  // namespace clustercert
