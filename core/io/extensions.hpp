// What the end of a file's name says about its content.
#pragma once

#include <string>
#include <string_view>

namespace clustercert {

enum class Compression { kNone, kGzip, kZstd, kXz };

/// By the ending .gz, .zst or .xz.
Compression compression_named_by(std::string_view path);

/// The one before any such ending, in lower case and without its dot. Empty if there is none.
std::string extension_of(std::string_view path);

/// How to convert a file of a well-known format that is no graph to us; empty for any other.
std::string_view advice_on_foreign(std::string_view extension);

}  // namespace clustercert
