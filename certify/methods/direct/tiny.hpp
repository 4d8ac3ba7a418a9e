#pragma once

#include "certify/methods/common/incumbent.hpp"

namespace clustercert {

/// Offers the optimum, the exact solution of the LP and its proof, if the component is so small
/// that all its sets can be listed. Its weights must suit the pivots.
void close_tiny(Incumbent& best);

}  // namespace clustercert
