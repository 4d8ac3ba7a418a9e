#include "core/program/options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

std::int64_t integer_from(std::int64_t least, const std::string& flag, const std::string& text) {
  const std::int64_t value = parse_int64(text).value_or(least - 1);
  if (value >= least) return value;
  throw InputError(flag + " takes a 64-bit integer of at least " + std::to_string(least) +
                   ", not " + excerpt(text));
}

/// An unset variable in a script leaves an empty value, or lets the next flag pass for the value.
const std::string& real_value(const std::string& flag, const std::string& text) {
  if (text.empty()) throw InputError("the value of " + flag + " is empty");
  if (text.starts_with("--")) throw InputError(flag + " needs a value before " + excerpt(text));
  return text;
}

void set_from_text(const OptionRecord& record, const std::string& text) {
  const std::string flag = record.flag();
  const auto integer = [&] { return integer_from(record.least, flag, text); };
  const auto number = [&] { return nonnegative_number(flag, text); };
  std::visit(Overloaded{[](const Switch&) { throw std::logic_error("a switch takes no value"); },
                        [&](const Choice& choice) { choice.choose(real_value(flag, text)); },
                        [&](std::string* field) { *field = real_value(flag, text); },
                        [&](int* field) {
                          *field = static_cast<int>(std::min<std::int64_t>(integer(), INT32_MAX));
                        },
                        [&](std::int64_t* field) { *field = integer(); },
                        [&](std::optional<std::int64_t>* field) { *field = integer(); },
                        [&](double* field) {
                          *field = std::min<mpq_class>(number(), kMostSeconds).get_d();
                        },
                        [&](mpq_class* field) { *field = number(); },
                        [&](std::optional<mpq_class>* field) { *field = number(); }},
             record.field);
}

}  // namespace

Option Option::required() const { return Option(option_->required()); }

Option Option::needs(Option other) const { return Option(option_->needs(other.option_)); }

Option Option::excludes(Option other) const { return Option(option_->excludes(other.option_)); }

Options Options::subcommand(const std::string& name, const std::string& help) const {
  return Options(*app_->require_subcommand(0, 1)->add_subcommand(name, help));
}

Options Options::under(std::string_view heading) const {
  Options result = *this;
  result.heading_ = heading;
  return result;
}

Option Options::grouped(CLI::Option* option) const {
  return Option(
      heading_.empty() || !option->nonpositional() ? option : option->group(std::string(heading_)));
}

bool Options::was_chosen() const { return app_->parsed(); }

void Options::set_footer(const std::string& text) const { app_->footer(text); }

Option Options::add(const OptionRecord& record) const {
  const auto* const toggle = std::get_if<Switch>(&record.field);
  const Option option =
      toggle != nullptr
          ? grouped(app_->add_flag_callback(record.flag(), toggle->apply, record.full_help()))
          : parsed_by(record.flag(), std::string(record.kind), record.full_help(),
                      [record](const std::string& text) { set_from_text(record, text); });
  const auto named = [this](std::string_view name) {
    return Option(app_->get_option(as_flag(name, {})));
  };
  if (!record.needs.empty()) option.needs(named(record.needs));
  if (!record.excludes.empty()) option.excludes(named(record.excludes));
  return record.is_required ? option.required() : option;
}

void Options::add(const OptionRecords& records) const {
  for (const OptionRecord& record : records) add(record);
}

Option Options::flag(const std::string& name, bool& target, const std::string& help) const {
  return grouped(app_->add_flag(name, target, help));
}

Option Options::parsed_by(const std::string& name, const std::string& kind, const std::string& help,
                          const std::function<void(const std::string&)>& parse) const {
  return grouped(app_->add_option_function<std::string>(name, parse, help)->type_name(kind));
}

Option Options::text(const std::string& name, const std::string& kind, std::string& target,
                     const std::string& help) const {
  return parsed_by(name, kind, help,
                   [name, &target](const std::string& value) { target = real_value(name, value); });
}

Option Options::integer(const std::string& name, std::int64_t least, std::int64_t& target,
                        const std::string& help) const {
  return parsed_by(name, "N", help, [name, least, &target](const std::string& value) {
    target = integer_from(least, name, value);
  });
}

}  // namespace clustercert
