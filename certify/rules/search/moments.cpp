#include "certify/rules/search/moments.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clustercert::search {
namespace {

double total_weight(const Draft& draft) {
  double total = 0;
  for (const DraftRule& rule : draft.rules) total += rule.weight;
  return total;
}

Matrix<double> chance_rows(const Draft& draft) {
  Matrix<double> rows(static_cast<int>(draft.rules.size()), 2 * draft.knot_count());
  for (int r = 0; r < rows.rows(); ++r) std::ranges::copy(draft.rules[r].chances, rows[r]);
  return rows;
}

Matrix<double> square_rows(const Draft& draft, int kind) {
  Matrix<double> rows(static_cast<int>(std::ranges::count(draft.squares, kind, &DraftSquare::kind)),
                      draft.knot_count());
  int row = 0;
  for (const DraftSquare& square : draft.squares) {
    if (square.kind == kind) std::ranges::copy(square.f, rows[row++]);
  }
  return rows;
}

}  // namespace

Moments moments_of(const Draft& draft) {
  const int count = draft.knot_count();
  Moments moments(count);
  Matrix<double> rows = chance_rows(draft);
  const double total = total_weight(draft);
  for (int r = 0; r < rows.rows(); ++r) {
    const double weight = draft.rules[r].weight / total;
    const double root = std::sqrt(weight);
    for (int i = 0; i < 2 * count; ++i) {
      moments.means[i] += weight * rows[r][i];
      rows[r][i] *= root;
    }
  }
  const Matrix<double> second = product(rows, rows, Transpose::kLeft);
  std::array<Matrix<double>, kSquareKinds> sums;
  for (int kind = 0; kind < kSquareKinds; ++kind) {
    rows = square_rows(draft, kind);
    sums[kind] = product(rows, rows, Transpose::kLeft);
  }
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      Products& cell = moments.products[i][j];
      for (int both = 0; both < 4; ++both) cell[both] = second[2 * i + both / 2][2 * j + both % 2];
      for (int kind = 0; kind < kSquareKinds; ++kind) cell[kFirstSquare + kind] = sums[kind][i][j];
    }
  }
  return moments;
}

Payoff::Payoff(const Moments& coefficients) : linear(coefficients.means) {
  const int count = coefficients.products.rows();
  quadratic = Matrix<double>(2 * count, 2 * count);
  by_kind.fill(Matrix<double>(count, count));
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      const Products& cell = coefficients.products[i][j];
      const Products& mirror = coefficients.products[j][i];
      for (int both = 0; both < 4; ++both)
        quadratic[2 * i + both / 2][2 * j + both % 2] =
            cell[both] + mirror[both / 2 + both % 2 * 2];
      for (int kind = 0; kind < kSquareKinds; ++kind)
        by_kind[kind][i][j] = cell[kFirstSquare + kind] + mirror[kFirstSquare + kind];
    }
  }
}

double Payoff::of_rule(const std::vector<double>& chances) const {
  double sum = 0;
  for (int i = 0; i < chances.size(); ++i)
    sum += chances[i] *
           (linear[i] + std::inner_product(chances.begin(), chances.end(), quadratic[i], 0.0) / 2);
  return sum;
}

void Payoff::differentiate(const Draft& draft, Draft& gradient) const {
  const double total = total_weight(draft);
  const Matrix<double> pulls = product(chance_rows(draft), quadratic, Transpose::kNeither);
  double mean = 0;
  for (int r = 0; r < pulls.rows(); ++r) {
    const double weight = draft.rules[r].weight / total;
    double own = 0;
    for (int i = 0; i < pulls.columns(); ++i) {
      own += draft.rules[r].chances[i] * (linear[i] + pulls[r][i] / 2);
      gradient.rules[r].chances[i] = weight * (linear[i] + pulls[r][i]);
    }
    gradient.rules[r].weight = own;
    mean += weight * own;
  }
  for (DraftRule& rule : gradient.rules) rule.weight = (rule.weight - mean) / total;
  for (int kind = 0; kind < kSquareKinds; ++kind) {
    const Matrix<double> rows =
        product(square_rows(draft, kind), by_kind[kind], Transpose::kNeither);
    int row = 0;
    for (DraftSquare& square : gradient.squares) {
      if (square.kind == kind) std::copy_n(rows[row++], rows.columns(), square.f.begin());
    }
  }
}

}  // namespace clustercert::search
