#pragma once

#include "verify/question.hpp"

namespace clustercert::verifier {

/// For a question without a graph.
Answer answer_about_rule(const Question& question);
/// Unless `rule_path` is empty, the proof must be about that rule.
Answer answer_about_rule(LineReader& lines, const std::string& rule_path);

}  // namespace clustercert::verifier
