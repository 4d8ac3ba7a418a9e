#pragma once

#include <optional>
#include <string>

#include "core/model/labels.hpp"

namespace clustercert {

struct Lookalikes {
  std::string first;
  std::string second;
  /// To end a note, if the eye cannot see it.
  std::string difference;
};

/// Two labels that were probably meant as one: `2` and `2.0`, or two that differ in the kind of a
/// space or in how an accent is composed.
std::optional<Lookalikes> lookalike_labels(const Labels& labels);

}  // namespace clustercert
