#include "certify/lp/exact_system.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/base/flint.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert {
namespace {

struct RationalMatrix : FlintObject<fmpq_mat_struct, fmpq_mat_clear> {
  RationalMatrix(std::size_t rows, std::size_t columns)
      : FlintObject(fmpq_mat_init, rows, columns) {}

  fmpq* at(std::size_t row, std::size_t column) {
    return fmpq_mat_entry(get(), static_cast<slong>(row), static_cast<slong>(column));
  }
};

struct Block {
  std::vector<int> unknowns;
  std::vector<const Equation*> equations;
};

/// By the unknown that represents it; most entries are empty.
std::vector<Block> independent_blocks(const std::vector<Equation>& equations, int unknown_count) {
  std::vector<int> parents(unknown_count);
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](int unknown) {
    while (parents[unknown] != unknown) unknown = parents[unknown] = parents[parents[unknown]];
    return unknown;
  };
  for (const Equation& equation : equations) {
    for (const int unknown : equation.unknowns) {
      const int first = root(equation.unknowns[0]);
      parents[root(unknown)] = first;
    }
  }
  std::vector<Block> blocks(unknown_count);
  for (int unknown = 0; unknown < unknown_count; ++unknown) {
    blocks[root(unknown)].unknowns.push_back(unknown);
  }
  for (const Equation& equation : equations) {
    if (equation.unknowns.empty()) continue;
    blocks[root(equation.unknowns[0])].equations.push_back(&equation);
  }
  return blocks;
}

/// FLINT cannot be interrupted, so a block is only started if a cubic estimate of its time fits.
bool is_affordable(const Block& block, const Deadline& deadline) {
  constexpr double kLargestEntryCount = 2e7;
  const auto rows = static_cast<double>(block.equations.size());
  const auto columns = static_cast<double>(block.unknowns.size());
  const double seconds =
      tuning::master::kSecondsPerExactStep * rows * columns * std::min(rows, columns);
  return rows * columns <= kLargestEntryCount &&
         seconds <= deadline.seconds_left() + tuning::master::kMoment;
}

bool solve_block(const Block& block, std::vector<mpq_class>& values) {
  RationalMatrix left(block.equations.size(), block.unknowns.size());
  RationalMatrix right(block.equations.size(), 1);
  RationalMatrix solution(block.unknowns.size(), 1);
  for (std::size_t row = 0; row < block.equations.size(); ++row) {
    fmpq_set_mpq(right.at(row, 0), block.equations[row]->total.get_mpq_t());
    for (const int unknown : block.equations[row]->unknowns) {
      fmpq_one(
          left.at(row, std::ranges::lower_bound(block.unknowns, unknown) - block.unknowns.begin()));
    }
  }
  if (fmpq_mat_can_solve(solution.get(), left.get(), right.get()) == 0) return false;
  for (std::size_t i = 0; i < block.unknowns.size(); ++i) {
    fmpq_get_mpq(values[block.unknowns[i]].get_mpq_t(), solution.at(i, 0));
  }
  return true;
}

}  // namespace

std::optional<std::vector<mpq_class>> solve_exactly(const std::vector<Equation>& equations,
                                                    int unknown_count, const Deadline& deadline) {
  for (const Equation& equation : equations) {
    if (equation.unknowns.empty() && equation.total != 0) return std::nullopt;
  }
  std::vector<mpq_class> values(unknown_count);
  for (const Block& block : independent_blocks(equations, unknown_count)) {
    if (block.equations.empty()) continue;
    if (!is_affordable(block, deadline) || !solve_block(block, values)) return std::nullopt;
  }
  return values;
}

}  // namespace clustercert
