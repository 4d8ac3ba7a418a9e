#include "certify/base/rounded_masses.hpp"

#include <algorithm>
#include <numeric>

#include "core/formats/instance_file.hpp"

namespace clustercert {
namespace {

constexpr int kBitsOfMasses = 27;

/// At least the logarithm to the base 2, and less than 2 above it.
std::int64_t bits_of(const mpq_class& number) {
  return static_cast<std::int64_t>(mpz_sizeinbase(number.get_num_mpz_t(), 2)) -
         static_cast<std::int64_t>(mpz_sizeinbase(number.get_den_mpz_t(), 2)) + 1;
}

std::vector<Weight> in_units(const std::vector<mpz_class>& masses, std::int64_t exponent) {
  std::vector<Weight> rounded;
  rounded.reserve(masses.size());
  mpz_class spare;
  for (const mpz_class& mass : masses) {
    spare = mass;
    rounded.push_back((exponent < 0 ? spare <<= -exponent : spare >>= exponent).get_si());
  }
  return rounded;
}

}  // namespace

RoundedMasses::RoundedMasses(const ExactInstance& region)
    : region_(region), total_positive_(listed_total(region, 1)) {
  const Masses* const masses = region.masses();
  const mpq_class lambda = masses != nullptr ? masses->lambda() : -region.missing_weight() / 2;
  if (lambda == 0) {
    out_ = in_ = std::vector<Weight>(region.vertex_count());
    step_ = std::max<mpq_class>(total_positive_, 1) >> (2 * kBitsOfMasses);
  } else {
    const std::vector<mpz_class> ones(masses != nullptr ? 0 : region.vertex_count(), 1);
    const std::vector<mpz_class>& out = masses != nullptr ? masses->out() : ones;
    const std::vector<mpz_class>& in = masses != nullptr ? masses->in() : ones;
    const mpz_class total = std::max(std::accumulate(out.begin(), out.end(), mpz_class()),
                                     std::accumulate(in.begin(), in.end(), mpz_class()));
    const std::int64_t exponent =
        std::max(bits_of(total), bits_of(total_positive_ / lambda) / 2) - kBitsOfMasses;
    exponent < 0 ? mass_unit_ >>= -exponent : mass_unit_ <<= exponent;
    out_ = in_units(out, exponent);
    in_ = in_units(in, exponent);
    step_ = lambda * mass_unit_ * mass_unit_;
  }
  if (region.is_integral() || region.has_short_codes())
    steps_per_unit_ = mpq_class(1 / step_).get_d();
}

double RoundedMasses::capacity(Vertex u, Vertex v, Weight code) const {
  constexpr double kLeast = -0x1p57;
  const auto in_steps = [&](Weight weight) {
    return static_cast<double>(weight) * steps_per_unit_;
  };
  const double weight = region_.is_integral() ? in_steps(code)
                        : region_.has_short_codes()
                            ? in_steps(ExactInstance::short_weight(code))
                            : std::max<mpq_class>(region_.value(code) / step_, kLeast).get_d();
  return std::max(kLeast, weight + static_cast<double>(room(u, v)));
}

}  // namespace clustercert
