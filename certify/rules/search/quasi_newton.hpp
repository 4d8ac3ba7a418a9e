#pragma once

#include <functional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/rules/search/draft.hpp"

namespace clustercert::search {

/// Returns the value at the first vector, and writes the gradient into the second.
using SmoothFunction = std::function<double(const std::vector<double>&, std::vector<double>&)>;

/// Projected L-BFGS within the ranges. `curvatures` estimates the Hessian's diagonal, and is
/// positive.
void minimize(const SmoothFunction& function, const std::vector<Range>& ranges,
              const std::vector<double>& curvatures, int steps, const Deadline& deadline,
              std::vector<double>& x);

}  // namespace clustercert::search
