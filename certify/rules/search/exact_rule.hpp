// Between drafts and exact rules.
#pragma once

#include "certify/rules/search/draft.hpp"

namespace clustercert::search {

/// A curved piece is cut in four. With `respects_seeds`, each pivot rule gets the threshold that
/// changes it least.
Draft draft_of(const RoundingRule& rule, bool respects_seeds);

/// With all numbers but α rounded to so many decimal places, and weights that still sum to 1.
Draft rounded(Draft draft, int digits);

/// For a draft that is rounded to those digits.
RoundingRule exact_rule(const Draft& draft, int digits, const mpq_class& alpha);

}  // namespace clustercert::search
