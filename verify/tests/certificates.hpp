#pragma once

// Certificates written by hand, and the verifier's answers to them.

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "clustercert/read_options.hpp"
#include "core/program/summary.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {

/// Singletons as clustering and primal, the dual vector of these prices, and the given pivots.
std::string certificate_text(const Instance& instance, const std::vector<mpq_class>& prices,
                             const std::string& pivots);

/// The same in version 2, with the given lines in place of the dual vector and its pivots.
std::string packed_text(const Instance& instance, const std::string& proof);

/// In version 3, with these lines for its proof. Its clusters and sets are the smallest that the
/// constraints allow.
std::string layered_text(const ExactInstance& instance, const std::string& proof,
                         bool is_covering = false);
std::string layered_text(const LabelledInstance& graph, const std::string& proof,
                         bool is_covering = false);

/// With the labels 1 to n, and the unit 1.
std::string canonical_text(const ExactInstance& instance);

/// The certificate of that version in docs/certificate.md.
std::string worked_example(int version);

/// Through the library; nothing if it rejects the text or meets a limit. Throws if the dual vector
/// that the verifier derives has another sum, or if exhaustive search finds it infeasible.
std::optional<Bounds> verified_bounds(const ExactInstance& instance,
                                      const std::string& certificate);
std::optional<Bounds> verified_bounds(const LabelledInstance& graph,
                                      const std::string& certificate);

/// The release binary, with --json.
Outcome run_verifier(const Instance& instance, const std::string& certificate);
/// The same for an instance with seeds, or with weights whose unit is 1. Its unlisted weight is 0
/// or −1.
Outcome run_verifier_on_weights(const Instance& instance, const std::string& certificate,
                                const std::vector<std::string>& options = {});

/// The same for any instance, from its canonical text. It asks for the claim that the text makes.
Outcome run_verifier_on_text(const ExactInstance& instance, const std::string& certificate,
                             const std::vector<std::string>& options = {});

/// The file `graph`, of edges, and the options that make it this instance up to its unit.
ReadOptions write_weighted(const ScratchFolder& folder, const Instance& instance);

/// The verifier's reason, if it exits with 1 and says "rejected". Otherwise a text to fail on.
std::string rejection_of(const Outcome& outcome);

}  // namespace clustercert::testing
