#pragma once

#include <vector>

#include "certify/base/linear_algebra.hpp"

namespace clustercert {

/// As decompose_symmetric, from the lower triangle. LAPACK's scalar loops and calls take most of
/// its time on the small matrices that each step of a relaxation meets, and this is several times
/// as fast on them.
std::vector<float> decompose_small(Matrix<float>& matrix);

}  // namespace clustercert
