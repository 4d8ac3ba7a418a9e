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

}  // namespace clustercert
