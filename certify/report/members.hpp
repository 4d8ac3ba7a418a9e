#pragma once

#include <optional>

#include "certify/report/answer.hpp"
#include "certify/report/html.hpp"

namespace clustercert::html {

/// The best connected members, as many as fit into about `width` characters, and the count of the
/// rest. A `marked` one comes first. Each has a box, since a label may hold commas and spaces.
Markup member_list(const Answer& answer, ClusterId cluster, std::size_t width,
                   std::optional<Vertex> marked = {});

}  // namespace clustercert::html
