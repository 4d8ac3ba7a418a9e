#pragma once

#include <string>

#include "core/model/labels.hpp"

namespace clustercert {

/// In lower-case hexadecimal.
std::string sha256(std::string_view bytes);

/// SHA-256 of the lines that docs/certificate.md gives for an instance.
std::string instance_digest(const LabelledInstance& graph);

/// The same for what `separate`, `min-ratio` and `insert` are asked.
std::string question_digest(const mpq_class& epsilon, const std::vector<mpq_class>& dual);
std::string question_digest(const mpq_class& epsilon, const Clustering& start);

}  // namespace clustercert
