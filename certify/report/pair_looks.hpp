#pragma once

#include <set>

#include "certify/report/answer.hpp"
#include "certify/report/html.hpp"

namespace clustercert::html {

/// The class that gives a kind of pair its colour, and as a line its dashes.
std::string style_of(PairKind kind);

/// Explains the kinds that a figure has, by lines or else by squares.
Markup pair_legend(const Answer& answer, const std::set<PairKind>& kinds, bool as_lines);

}  // namespace clustercert::html
