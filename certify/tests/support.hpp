#pragma once

#include <random>

#include "certify/methods/common/engine.hpp"
#include "certify/solver/solve.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {

template <class AnyCertificate>
std::string text_of(const ExactInstance& instance, const AnyCertificate& certificate) {
  std::string text;
  write_certificate([&](std::string_view part) { text += part; },
                    {{instance, Labels(instance.vertex_count())}}, certificate);
  return text;
}

/// A grid with one diagonal in each square, as between the regions of an image.
Instance noisy_mesh(Vertex side, double scale, std::uint64_t seed);

/// For the LP alone, by a search even on a tiny graph.
SolverSettings within(const mpq_class& epsilon);

/// Solves, and requires that the verifier finds the same figures.
SolverResult checked_solve(const Instance& instance, const SolverSettings& options = {},
                           const Deadline& deadline = {});

/// While it bids, up to so many, and until the goal is met. Returns whether that is.
bool take_turns(Engine& engine, ComponentRun& run, int most);

/// Writes the certificate and has the verifier's library check it. Throws if that rejects it.
Bounds verified(const ExactInstance& instance, const BoundsCertificate& certificate);

/// A solution of the cluster LP made of `count` random sets and the singletons that fill it up.
/// No set holds two of the first `seeds` vertices.
Primal random_primal(Vertex vertices, int count, std::mt19937_64& random, Vertex seeds = 0);

/// y for a pair: the weight of the sets that hold all of `vertices`.
mpq_class weight_together(const Primal& primal, const VertexSet& vertices);

}  // namespace clustercert::testing
