// The words with which formats name themselves. These tests consume nothing.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/line_reader.hpp"

namespace clustercert {

/// The words after the banner's first, in lower case; nothing if there is no banner.
std::optional<std::vector<std::string>> matrix_market_banner(LineReader& lines);

/// Whether the first line that is no comment is a `p` line.
bool starts_like_pace(LineReader& lines);

/// The number of the line `MULTICUT`, if that is the first row.
std::optional<std::uint64_t> multicut_line(LineReader& lines);

/// What the first two lines of a network from KONECT say.
struct KonectHeader {
  std::string structure;  ///< `sym`, `asym` or `bip`
  std::string weights;    ///< such as `unweighted`
  std::optional<std::int64_t> rows;
  std::optional<std::int64_t> vertices;
};
std::optional<KonectHeader> konect_header(LineReader& lines);

}  // namespace clustercert
