// The ends of messages that name a flag.
#pragma once

#include <initializer_list>
#include <string>

#include "clustercert/read_options.hpp"

namespace clustercert {

/// A way out of a doubt, through an option.
struct Remedy {
  /// A user who has given that option already is not told to give it.
  bool is_given;
  std::string text;
};

/// "; pass A, or B" for those that are not given; empty if all are.
std::string advice(std::initializer_list<Remedy> remedies);

/// For a first row that may be an edge or a heading.
std::string advice_on_heading(const ReadOptions& options);

/// The options that read values as distances, as far as they are not given.
std::string flags_for_distances(const ReadOptions& options);
/// To end a note on values that seem to be distances.
std::string note_on_distances(const ReadOptions& options);

}  // namespace clustercert
