#pragma once

#include <optional>

#include "core/model/instance.hpp"

namespace clustercert {

/// The least number of vertices that meet every positive pair. Nothing if a search of bounded
/// length does not settle it.
std::optional<Vertex> vertex_cover_number(const Instance& graph);

}  // namespace clustercert
