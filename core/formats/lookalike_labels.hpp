#pragma once

#include <optional>
#include <string>
#include <utility>

#include "core/model/labels.hpp"

namespace clustercert {

/// Two labels that the eye takes for one: they have one normal form in Unicode, once characters
/// without a shape are left out.
std::optional<std::pair<std::string, std::string>> lookalike_labels(const Labels& labels);

}  // namespace clustercert
