#pragma once

#include <string>

#include "core/labels.hpp"

namespace clustercert {

/// SHA-256 of the instance's canonical text (docs/certificate.md), in lower-case hexadecimal.
std::string instance_digest(const LabelledInstance& graph);

/// The same for what `separate`, `min-ratio` and `insert` are asked.
std::string question_digest(const mpq_class& epsilon, const std::vector<mpq_class>& dual);
std::string question_digest(const mpq_class& epsilon, const Clustering& start);

}  // namespace clustercert
