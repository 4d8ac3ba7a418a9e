#pragma once

namespace clustercert {

/// Throws InputError, with the needs, if a graph of this size is past the limit on vertices or this
/// machine's memory.
void require_room(double vertices, double edges);

}  // namespace clustercert
