#pragma once

#include "verify/driver/question.hpp"

namespace clustercert::verifier {

/// For a question without a graph.
Answer answer_about_rule(const Question& question, int threads);
/// Unless `rule_path` is empty, the proof must be about that rule.
Answer answer_about_rule(LineReader& lines, const std::string& rule_path, int threads);

}  // namespace clustercert::verifier
