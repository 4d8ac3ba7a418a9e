#include "core/model/masses.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/io/work.hpp"

namespace clustercert {

Masses::Masses(std::vector<mpz_class> out, std::vector<mpz_class> in, mpq_class lambda)
    : out_(std::move(out)), in_(std::move(in)), lambda_(std::move(lambda)) {
  const auto is_negative = [](const mpz_class& mass) { return mass < 0; };
  if (lambda_ < 0 || std::ranges::any_of(out_, is_negative) ||
      std::ranges::any_of(in_, is_negative))
    throw std::logic_error("a mass is negative");
  mpz_class total;
  for (const mpz_class& mass : in_) total += mass;
  if (!total.fits_slong_p()) return;
  short_in_.reserve(in_.size());
  for (const mpz_class& mass : in_) short_in_.push_back(mass.get_si());
}

const mpq_class& Masses::weight(Vertex first, Vertex second, mpq_class& result) const {
  mpz_class& product = result.get_num();
  product = out_[first] * in_[second];
  mpz_addmul(product.get_mpz_t(), out_[second].get_mpz_t(), in_[first].get_mpz_t());
  work::spend(5 + work::limbs(product), 5 + work::limbs(product) + work::limbs(lambda_));
  product *= lambda_.get_num();
  product = -product;
  result.get_den() = lambda_.get_den();
  if (result.get_den() != 1) result.canonicalize();
  return result;
}

Masses Masses::among(const VertexSet& vertices) const {
  const auto chosen = [&](const std::vector<mpz_class>& all) {
    std::vector<mpz_class> some;
    some.reserve(vertices.size());
    for (const Vertex vertex : vertices) {
      work::spend(5 + work::limbs(all[vertex]), work::kStepsOfLimb);
      some.push_back(all[vertex]);
    }
    return some;
  };
  return {chosen(out_), chosen(in_), lambda_};
}

void InMassSum::add_long(Vertex vertex) {
  work::spend(10 + work::limbs(long_sum_));
  long_sum_ += masses_.in_[vertex];
}

}  // namespace clustercert
