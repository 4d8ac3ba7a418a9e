// What the header of a network from KONECT means for its edge list. --format edges overrules it.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"
#include "core/io/line_reader.hpp"

namespace clustercert {

/// What its first two lines say.
struct KonectHeader {
  std::string structure;  ///< `sym`, `asym` or `bip`
  std::string weights;    ///< such as `unweighted`
  std::optional<std::int64_t> rows;
  std::optional<std::int64_t> vertices;
};

/// Consumes nothing.
std::optional<KonectHeader> konect_header(LineReader& lines);

/// Before the rows: moves past the header, and fails for a kind of network that is no plain graph.
void pass_konect_header(const KonectHeader& header, LineReader& lines, const ReadOptions& options);

/// After them: checks their number, and says what repeated ones mean.
void obey_konect_header(const KonectHeader& header, ListedGraph& graph, const LineReader& lines,
                        const ReadOptions& options);

}  // namespace clustercert
