#pragma once

// The one way in to FLINT. Include it last: it defines the macros `ulong` and `slong`.

#include <gmpxx.h>
// gmp.h must come first, or FLINT 3 hides its conversions from GMP's types.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include "certify/base/thread_caches.hpp"

namespace clustercert {

/// Owns one of FLINT's structures. The constructor takes its `init` function and that function's
/// other arguments.
template <class Struct, void (*clear)(Struct*)>
class FlintObject {
 public:
  template <class Init, class... Arguments>
  explicit FlintObject(Init init, Arguments... arguments) {
    free_caches_when_thread_ends();
    init(&object_, arguments...);
  }
  FlintObject(const FlintObject&) = delete;
  FlintObject& operator=(const FlintObject&) = delete;
  ~FlintObject() { clear(&object_); }

  Struct* get() { return &object_; }
  const Struct* get() const { return &object_; }

 private:
  Struct object_;
};

class FlintInteger {
 public:
  explicit FlintInteger(const mpz_class& value) {
    free_caches_when_thread_ends();
    fmpz_set_mpz(&value_, value.get_mpz_t());
  }
  FlintInteger(const FlintInteger&) = delete;
  FlintInteger& operator=(const FlintInteger&) = delete;
  ~FlintInteger() { fmpz_clear(&value_); }

  const fmpz* get() const { return &value_; }

 private:
  fmpz value_ = 0;
};

}  // namespace clustercert
