#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "clustercert/read_options.hpp"

namespace clustercert {

struct ReadOption {
  std::string_view name;  ///< of the flag without its dashes, and of the key in a manifest
  std::string_view kind;
  std::string* value;
  std::string_view help;
};

inline std::vector<ReadOption> options_in(ReadOptions& options) {
  return {
      {"format", "NAME", &options.format,
       "pace, edges, metis, mtx or cplib; recognised from the file by default"},
      {"missing", "KIND", &options.missing, "Unlisted pairs are negative (the default) or neutral"},
      {"seeds", "FILE", &options.seeds, "Labels, one a line, of which no cluster may hold two"},
      {"threshold", "T", &options.threshold, "A listed pair weighs its score less T"},
      {"round-weights", "HOW", &options.round_weights,
       "To so many decimal places, or to their sign"},
      {"skip-rows", "N", &options.skip_rows,
       "Rows above the first edge of an edge list, comments aside"},
      {"columns", "I,J[,K]", &options.columns,
       "Where an edge list has its labels and its weight: names, or numbers from 1"},
      {"encoding", "NAME", &options.text.encoding, "Of tables that are not UTF-8 or UTF-16"},
      {"decimal", "MARK", &options.text.decimal, "point or comma; the other may group thousands"}};
}

}  // namespace clustercert
