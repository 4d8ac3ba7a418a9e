#pragma once

// Certificates written by hand, and the verifier's answers to them.

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "core/summary.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {

/// Singletons as clustering and primal, the dual vector of these prices, and the given pivots.
std::string certificate_text(const Instance& instance, const std::vector<mpq_class>& prices,
                             const std::string& pivots);

/// Through the library; nothing if it rejects the text or meets a limit.
std::optional<Bounds> verified_bounds(const Instance& instance, const std::string& certificate);

/// The release binary, with --json.
Outcome run_verifier(const Instance& instance, const std::string& certificate);

/// The verifier's reason, if it exits with 1 and says "rejected". Otherwise a text to fail on.
std::string rejection_of(const Outcome& outcome);

}  // namespace clustercert::testing
