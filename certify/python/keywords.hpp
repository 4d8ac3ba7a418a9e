// The options' records as Python sees them: keyword arguments, which come as a dictionary in which
// None leaves the default.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <string_view>
#include <vector>

#include "certify/api/option_tables.hpp"
#include "core/io/notes.hpp"

/// Exact numbers travel as text.
template <>
struct pybind11::detail::type_caster<mpq_class> {
  PYBIND11_TYPE_CASTER(mpq_class, const_name("str"));

  bool load(handle source, bool /*convert*/) {
    value = clustercert::exact_number(source.cast<std::string>());
    return true;
  }
  static handle cast(const mpq_class& number, return_value_policy /*policy*/, handle /*parent*/) {
    return pybind11::str(number.get_str()).release();
  }
};

namespace clustercert {

/// Leaves `target` alone if the argument is absent or None. Throws TypeError for a wrong type.
template <class Value>
void take_argument(const pybind11::dict& arguments, const char* keyword, Value& target) {
  if (!arguments.contains(keyword) || arguments[keyword].is_none()) return;
  try {
    target = arguments[keyword].cast<Value>();
  } catch (const pybind11::cast_error&) {
    constexpr std::size_t kShownBytes = 60;
    throw pybind11::type_error(
        std::string(keyword) + " cannot be " +
        pybind11::repr(arguments[keyword]).cast<std::string>().substr(0, kShownBytes));
  }
}

void take_arguments(const pybind11::dict& arguments, const OptionRecords& records);

/// The struct of options, with the fields that have records set from the arguments.
template <class AnyOptions>
AnyOptions options_from(const pybind11::dict& arguments) {
  AnyOptions options;
  take_arguments(arguments, options_in(options));
  return options;
}

/// By the name of each struct of options, the rows that _options.py makes its `Record`s of.
pybind11::dict described_records();

/// A message with the marks of mention() written as Python's arguments, as in skip_rows=1.
std::string in_python_terms(std::string_view marked);
std::vector<std::string> in_python_terms(const Notes& notes);

}  // namespace clustercert
