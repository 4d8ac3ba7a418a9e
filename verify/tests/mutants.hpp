#pragma once

#include <random>
#include <string>
#include <vector>

namespace clustercert::testing {

using Words = std::vector<std::string>;
using Lines = std::vector<Words>;

Lines split_lines(const std::string& text);
std::string joined(const Lines& lines);

/// Drops, repeats or swaps a line after the heading, or drops or changes a word.
void mutate(Lines& lines, std::mt19937_64& random);

/// How many times the usual number of mutants to try: CLUSTERCERT_MUTANTS, or 1.
int mutant_factor();

}  // namespace clustercert::testing
