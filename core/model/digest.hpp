#pragma once

#include <string>

#include "clustercert/errors.hpp"
#include "core/model/earlier_instance.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

/// The certificate names another instance's digest than the graph's.
class OtherInstance : public Rejection {
 public:
  explicit OtherInstance(const std::string& file)
      : Rejection(file + ": the certificate is about another instance") {}
};

/// In lower-case hexadecimal.
std::string sha256(std::string_view bytes);

/// SHA-256 of the lines that docs/certificate.md gives for an instance.
std::string instance_digest(const LabelledInstance& graph);
/// The same, but a network has the lines of its weights, which must be spelled out. Version 0.1
/// had no others.
std::string digest_of_weights(const LabelledInstance& graph);
std::string instance_digest(const EarlierInstance& earlier, const Labels& labels);

/// The same for what `separate`, `min-ratio` and `insert` are asked.
std::string question_digest(const mpq_class& epsilon, const std::vector<mpq_class>& dual);
std::string question_digest(const mpq_class& epsilon, const Clustering& start);

}  // namespace clustercert
