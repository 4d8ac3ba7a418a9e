// How much work a check may take (docs/limits.md). --limit work overrides these.
#pragma once

#include <optional>

#include "core/io/work.hpp"
#include "core/model/exact_instance.hpp"

namespace clustercert::verifier {

/// `bytes` is the size of the certificate as it is stored, packed or not; none for a pipe.
work::Budget budget_for_graph(const ExactInstance& instance, std::optional<std::uint64_t> bytes);
work::Budget budget_for_rounding(std::optional<std::uint64_t> bytes);

}  // namespace clustercert::verifier
