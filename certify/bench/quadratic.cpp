// Times the dense quadratic routine on planted blocks with noise, over sizes and accuracies.

#include <cstdio>

#include "certify/separate/dense_quadratic.hpp"
#include "core/io/stopwatch.hpp"

namespace clustercert {
namespace {

/// Equal blocks with −1 within and +1 between, and each sign flipped with probability `noise`.
DenseQuadratic planted_blocks(int size, int blocks, double noise, Random& random) {
  DenseQuadratic quadratic{Matrix<float>(size, size), {}, std::vector<char>(size, 0)};
  for (int i = 0; i < size; ++i) {
    quadratic.linear.push_back(random_fraction(random) * size / (4 * blocks));
    for (int j = 0; j < i; ++j) {
      const bool is_negative = (i % blocks == j % blocks) != (random_fraction(random) < noise);
      quadratic.pairs[i][j] = quadratic.pairs[j][i] = is_negative ? -1 : 1;
    }
  }
  return quadratic;
}

void print_run(const DenseQuadratic& quadratic, double xi, Random* random) {
  constexpr double kSeconds = 10;
  const Stopwatch stopwatch;
  if (const auto found = minimize_quadratic(quadratic, xi, random, Deadline(kSeconds))) {
    std::printf("  %2zu cuts %6zu LPs %5.2f s", found->cuts, found->box_lps, stopwatch.seconds());
  } else {
    std::printf("  %-18s %5.2f s", "gave up", stopwatch.seconds());
  }
}

}  // namespace
}  // namespace clustercert

int main() {
  using namespace clustercert;
  const SerialBlas serial_blas;
  Random random(1);
  std::printf("    n blocks noise    xi  %-26s  randomised\n", "deterministic");
  for (const int size : {100, 500, 2000}) {
    for (const auto& [blocks, noise] : {std::pair{2, 0.0}, {2, 0.05}, {4, 0.0}}) {
      const DenseQuadratic quadratic = planted_blocks(size, blocks, noise, random);
      for (const double xi : {0.1, 0.05, 0.02}) {
        std::printf("%5d %6d %5.2f %5.2f", size, blocks, noise, xi);
        print_run(quadratic, xi, nullptr);
        print_run(quadratic, xi, &random);
        std::printf("\n");
      }
    }
  }
}
