#include "core/tables/cell_numbers.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

constexpr std::string_view kMinusSign = "\xe2\x88\x92";

/// Whether the mark stands as it would between thousands, as in 1,234,567.
bool groups_thousands(std::string_view number, char mark) {
  number.remove_prefix(std::min(number.find_first_not_of("+-"), number.size()));
  std::size_t at = number.find(mark);
  if (at == 0 || at > 3 || number[0] == '0') return false;
  number = number.substr(0, number.find(mark == ',' ? '.' : ','));
  const auto marks = static_cast<std::size_t>(std::ranges::count(number, mark));
  if (number.size() != at + 4 * marks) return false;
  while (at < number.size() && number[at] == mark) at += 4;
  return at == number.size();
}

/// Fortran writes D or Q for E, and leaves the letter out before an exponent of three digits. A
/// word such as `3d6`, with neither a point nor a sign, stays as it is.
std::string without_fortran_exponent(std::string number) {
  constexpr std::size_t kLongExponent = std::string_view("-100").size();
  const std::size_t mark = number.find_first_not_of(".0123456789", 1);
  if (mark == std::string::npos || mark + 1 == number.size()) return number;
  const bool has_point = number.find('.') < mark;
  const auto is_sign = [](char c) { return c == '+' || c == '-'; };
  if (std::string_view("DdQq").find(number[mark]) != std::string_view::npos &&
      (has_point || is_sign(number[mark + 1]))) {
    number[mark] = 'e';
  } else if (has_point && is_sign(number[mark]) && number.size() - mark == kLongExponent) {
    number.insert(mark, "e");
  }
  return number;
}

}  // namespace

bool looks_numeric(std::string_view field) {
  if (field.starts_with(kMinusSign)) field.remove_prefix(kMinusSign.size());
  return field.find_first_not_of("+-.,/eE0123456789") == std::string_view::npos &&
         field.find_first_of("0123456789") < field.find_first_of("eE");
}

bool looks_like_weight(std::string_view field) {
  if (field == "+" || field == "-" || field == kMinusSign || spells_infinity(field) ||
      truth_spelt_by(field))
    return true;
  if (field.ends_with('%')) field.remove_suffix(field.ends_with(" %") ? 2 : 1);
  return looks_numeric(field) || looks_numeric(without_fortran_exponent(std::string(field)));
}

std::optional<bool> truth_spelt_by(std::string_view field) {
  if (is_among(field, "true True TRUE")) return true;
  return is_among(field, "false False FALSE") ? std::optional(false) : std::nullopt;
}

bool spells_missing(std::string_view field) {
  return field.empty() ||
         is_among(field, "NA N/A n/a #N/A <NA> NaN nan -nan null NULL None \\N ? .");
}

std::string CellNumbers::with_decimal_point(std::string_view field) {
  std::string number = field.starts_with(kMinusSign)
                           ? "-" + std::string(field.substr(kMinusSign.size()))
                           : std::string(field);
  number = without_fortran_exponent(std::move(number));
  const std::size_t last = number.find_last_of(".,");
  if (last == std::string::npos || separator_ == 0 || !looks_numeric(number)) return number;
  if (!decimal_.empty()) {
    const char other = decimal_ == "comma" ? '.' : ',';
    if (number.find(other) != std::string::npos && !groups_thousands(number, other))
      throw InputError(excerpt(field) + " does not fit " + mention("decimal", decimal_));
    std::erase(number, other);
  } else {
    // Semicolons go with decimal commas, and other separators with points.
    const char mark = number[last];
    const bool is_unusual = (mark == ',') != (separator_ == ';');
    const char other = mark == ',' ? '.' : ',';
    const bool has_both =
        number.find(other) != std::string::npos && groups_thousands(number, other);
    const bool is_open = decimal_mark_ == 0
                             ? is_unusual && !has_both && groups_thousands(number, mark)
                             : mark != decimal_mark_;
    if (has_both) std::erase(number, other);
    if (is_open || number.find_first_of(".,") != number.rfind(mark))
      throw InputError("the decimal mark of " + excerpt(field) + " is in doubt; pass " +
                       mention("decimal", "point") + " or " + mention("decimal", "comma"));
    decimal_mark_ = mark;
  }
  std::ranges::replace(number, ',', '.');
  return number;
}

void CellNumbers::read(std::string_view field, const Place& place, mpq_class& value) {
  // Once the point is known to be the mark, most numbers can be read as they stand.
  const bool is_plain = decimal_mark_ == '.' || separator_ == 0 || decimal_ == "point" ||
                        field.find('.') == std::string_view::npos;
  if (!is_plain || !parse_short_decimal(field, value)) value = value_of(field, place);
}

mpq_class CellNumbers::value_of(std::string_view field, const Place& place) {
  try {
    std::optional<mpq_class> value = parse_number(with_decimal_point(field));
    if (value) return std::move(*value);
  } catch (const InputError& error) {
    place.fail(error.marked());
  }
  place.fail(excerpt(field) + " is not an integer, a fraction or a decimal");
}

}  // namespace clustercert
