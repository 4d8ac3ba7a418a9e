#include "certify/rules/bernstein/multivariate.hpp"

#include <algorithm>

#include "certify/base/flint.hpp"

namespace clustercert {
namespace {

const fmpq_mpoly_ctx_struct* context() {
  static const FlintObject<fmpq_mpoly_ctx_struct, fmpq_mpoly_ctx_clear> shared(
      fmpq_mpoly_ctx_init, Multivariate::kVariables, ORD_LEX);
  return shared.get();
}

struct Rational : FlintObject<fmpq, fmpq_clear> {
  explicit Rational(const mpq_class& value) : FlintObject(fmpq_init) {
    fmpq_set_mpq(get(), value.get_mpq_t());
  }
};

}  // namespace

struct Multivariate::Body {
  Body() {
    free_caches_when_thread_ends();
    fmpq_mpoly_init(value, context());
  }
  Body(const Body&) = delete;
  Body& operator=(const Body&) = delete;
  ~Body() { fmpq_mpoly_clear(value, context()); }

  fmpq_mpoly_t value;
};

template <class Operation, class... Operands>
Multivariate Multivariate::result_of(Operation operation, Operands... operands) {
  auto body = std::make_shared<Body>();
  operation(body->value, operands..., context());
  return Multivariate(std::move(body));
}

Multivariate::Multivariate(const mpq_class& constant)
    : Multivariate(result_of(fmpq_mpoly_set_fmpq, Rational(constant).get())) {}

Multivariate Multivariate::variable(int index) { return result_of(fmpq_mpoly_gen, index); }

Multivariate operator+(const Multivariate& left, const Multivariate& right) {
  return Multivariate::result_of(fmpq_mpoly_add, left.body_->value, right.body_->value);
}

Multivariate operator-(const Multivariate& left, const Multivariate& right) {
  return Multivariate::result_of(fmpq_mpoly_sub, left.body_->value, right.body_->value);
}

Multivariate operator*(const Multivariate& left, const Multivariate& right) {
  return Multivariate::result_of(fmpq_mpoly_mul, left.body_->value, right.body_->value);
}

Multivariate Multivariate::derivative(int variable) const {
  return result_of(fmpq_mpoly_derivative, body_->value, variable);
}

mpq_class Multivariate::at(const std::array<mpq_class, kVariables>& point) const {
  Multivariate rest = *this;
  for (int i = 0; i < kVariables; ++i) {
    rest = result_of(fmpq_mpoly_evaluate_one_fmpq, rest.body_->value, i, Rational(point[i]).get());
  }
  Rational constant(0);
  fmpq_mpoly_get_fmpq(constant.get(), rest.body_->value, context());
  mpq_class value;
  fmpq_get_mpq(value.get_mpq_t(), constant.get());
  return value;
}

std::vector<Multivariate::Term> Multivariate::integer_terms() const {
  // FLINT keeps a rational content apart from a primitive polynomial. Its accessors lack const.
  auto* const value = const_cast<fmpq_mpoly_struct*>(body_->value);
  const int sign = fmpq_sgn(fmpq_mpoly_content_ref(value, context()));
  std::vector<Term> terms(fmpq_mpoly_length(value, context()));
  for (slong i = 0; i < terms.size(); ++i) {
    std::array<slong, kVariables> exponents{};
    fmpq_mpoly_get_term_exp_si(exponents.data(), value, i, context());
    std::ranges::copy(exponents, terms[i].exponents.begin());
    fmpz_get_mpz(terms[i].coefficient.get_mpz_t(),
                 fmpq_mpoly_zpoly_term_coeff_ref(value, i, context()));
    terms[i].coefficient *= sign;
  }
  return terms;
}

}  // namespace clustercert
