// One record describes an option for all front ends. The command line makes a flag of it, Python a
// keyword argument, and the library checks its value by it.
//
// A record points to a field of one of the public structs of options. The default is that field's
// initialiser, so the records of a new struct tell the defaults.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace clustercert {

/// Longer times count as this one, about 30 years, so that arithmetic on them cannot overflow.
inline constexpr double kMostSeconds = 1e9;

/// An option without a value.
struct Switch {
  /// Called if the flag is given.
  std::function<void()> apply;
  /// The flag turns something off, so Python's keyword is true by default.
  bool is_negative = false;
  /// Null if the flag does more than set one field.
  bool* field = nullptr;
};

Switch turns_on(bool& field);
Switch turns_off(bool& field);

/// An enumeration, whose values the front ends give by name.
struct Choice {
  std::string_view current;
  /// Throws InputError for an unknown name.
  std::function<void(std::string_view)> choose;
};

/// A double holds seconds. Exact numbers are not negative.
using OptionField =
    std::variant<Switch, Choice, std::string*, int*, std::int64_t*, std::optional<std::int64_t>*,
                 double*, mpq_class*, std::optional<mpq_class>*>;

/// What a field of text holds, which tells Python how to write an argument into it.
enum class TextType { kWord, kNumber, kPath };

struct OptionRecord {
  std::string_view name;       ///< of the flag without its dashes, and of the key in a manifest
  std::string_view kind = {};  ///< what the help calls the value
  OptionField field;
  std::string_view help;  ///< without the default and `most`, which full_help() adds
  TextType text_type = TextType::kWord;
  /// The range of an integer. The command line always enforces `least`, and the library enforces
  /// both ends if there is a `most`.
  std::int64_t least = 0;
  std::optional<std::int64_t> most = {};
  /// What applies while the field is unset: a number, or a phrase such as "one per core".
  std::string_view fallback = {};
  /// Python's keyword, if that is not the name with underscores.
  std::string_view own_keyword = {};
  /// These three hold on the command line. The first two name an earlier record.
  std::string_view needs = {};
  std::string_view excludes = {};
  bool is_required = false;

  std::string flag() const;
  std::string keyword() const;
  std::string full_help() const;
  bool is_switch() const { return std::holds_alternative<Switch>(field); }
  /// These two are for a field of text, and for one that turns_on() sets, whose text is "true" or
  /// empty.
  std::string text() const;
  void set_text(const std::string& value) const;
};

using OptionRecords = std::vector<OptionRecord>;

/// "skip-rows" as "skip_rows".
std::string with_underscores(std::string_view name);

/// Throws std::logic_error if there is none.
OptionRecord record_named(const OptionRecords& records, std::string_view name);

/// For std::visit: a function that is the best match among these.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace clustercert
