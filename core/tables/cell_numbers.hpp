// Numbers as spreadsheets and other programs write them into tables.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/io/place.hpp"

namespace clustercert {

/// Whether a field is meant as a number, in any notation.
bool looks_numeric(std::string_view field);
/// The same, or Fortran's `1.5D-3`, a percentage, a bare sign, an infinity or a truth value.
bool looks_like_weight(std::string_view field);
/// None unless it is how some program prints true or false.
std::optional<bool> truth_spelt_by(std::string_view field);
/// Whether it is what some program writes for a value that it does not have, such as `NA`.
bool spells_missing(std::string_view field);

/// Reads the numbers of one table, which must agree on their decimal mark.
class CellNumbers {
 public:
  /// `decimal` is the value of --decimal. A format without a `separator` has only the point.
  explicit CellNumbers(std::string decimal = {}, char separator = 0)
      : decimal_(std::move(decimal)), separator_(separator) {}

  /// Fails at the place unless the field is a number.
  mpq_class value_of(std::string_view field, const Place& place);
  /// The same without a copy, since each one of a fraction allocates.
  void read(std::string_view field, const Place& place, mpq_class& value);

 private:
  std::string with_decimal_point(std::string_view field);

  std::string decimal_;
  char separator_;
  char decimal_mark_ = 0;  ///< the first that a number had
};

}  // namespace clustercert
