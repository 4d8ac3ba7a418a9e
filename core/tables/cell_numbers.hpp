// Numbers as spreadsheets and other programs write them into tables.
#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <utility>

namespace clustercert {

/// Whether a field is meant as a number, in any notation.
bool looks_numeric(std::string_view field);
/// The same, or Fortran's `1.5D-3`, a percentage, a bare sign or an infinity.
bool looks_like_weight(std::string_view field);
bool looks_negative(std::string_view field);
/// Whether it is what some program writes for a value that it does not have, such as `NA`.
bool spells_missing(std::string_view field);

/// Reads the numbers of one table, which must agree on their decimal mark.
class CellNumbers {
 public:
  /// `decimal` is the value of --decimal.
  explicit CellNumbers(std::string decimal) : decimal_(std::move(decimal)) {}

  /// Throws InputError, without a place, unless the field is a number.
  mpq_class value_of(std::string_view field, char separator);

 private:
  std::string with_decimal_point(std::string_view field, char separator);

  std::string decimal_;
  char decimal_mark_ = 0;  ///< the first that a number had
};

}  // namespace clustercert
