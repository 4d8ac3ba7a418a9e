#pragma once

#include <optional>

#include "certify/report/answer.hpp"
#include "certify/report/html.hpp"

namespace clustercert::html {

/// A label in a box, since it may hold commas and spaces.
Markup member_box(const Answer& answer, Vertex vertex, bool is_marked = false);

/// The best connected members, as many as fit into about `width` characters, and the count of the
/// rest. A `marked` one comes first.
Markup member_list(const Answer& answer, ClusterId cluster, std::size_t width,
                   std::optional<Vertex> marked = {});

}  // namespace clustercert::html
