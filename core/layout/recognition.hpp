// This folder makes every guess about a graph's file from its first rows: here the format, and in
// edge_layout.hpp and matrix_shape.hpp the separator, the heading and the columns. What only the
// whole file can refute is checked in core/formats/edge_doubts.hpp.
#pragma once

#include <string>

#include "clustercert/read_options.hpp"
#include "core/io/line_reader.hpp"

namespace clustercert {

/// The name of the format, as --format has it. It consumes nothing. Throws InputError for a format
/// that is not read, and where two are plausible.
std::string format_of(LineReader& lines, const ReadOptions& options);

/// The format that a file's name asks for; empty if any will do.
std::string format_named_by(const std::string& path);

/// What to say of a file that failed as a table, if its name is that of another format.
std::string refusal_by_name(const std::string& path);

}  // namespace clustercert
