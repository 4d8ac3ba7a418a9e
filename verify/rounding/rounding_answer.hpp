#pragma once

#include "verify/question.hpp"

namespace clustercert::verify {

/// For a question without a graph.
Answer answer_about_rule(const Question& question);

}  // namespace clustercert::verify
