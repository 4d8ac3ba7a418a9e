// The searches see a constraint only as a penalty, so one that is cut short may leave it broken. A
// *group* is what the pairs that must be together connect. core/formats/penalties.hpp says why
// these repairs cost less than the penalties that they save.
#pragma once

#include "certify/solver/solve.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

/// Each group at which a constraint is broken becomes a cluster of its own.
Clustering obeying_constraints(const Instance& instance, Clustering clustering);

/// Each group leaves the sets that break a constraint at it, and becomes a set of its own.
Primal obeying_constraints(const Instance& instance, Primal primal);

/// Repairs both, and sets their figures.
void obey_constraints(const Instance& instance, SolverResult& result);

/// Throws InputError if a set of the user's breaks a constraint.
void require_constraints_obeyed(const LabelledInstance& graph, const Primal& primal);

}  // namespace clustercert
