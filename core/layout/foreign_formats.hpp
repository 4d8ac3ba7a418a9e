// Refusals of common formats that are not read. Each names the format and says how to convert it.
#pragma once

#include <string>
#include <string_view>

#include "core/io/line_reader.hpp"

namespace clustercert {

/// Empty unless the text ahead is unmistakably of such a format. Consumes nothing.
std::string refusal_by_content(LineReader& lines);

/// Empty unless the extension, in lower case and without its dot, belongs to such a format.
std::string refusal_by_extension(std::string_view extension);

}  // namespace clustercert
