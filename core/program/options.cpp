#include "core/program/options.hpp"

#include <CLI/CLI.hpp>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {

Option Option::required() const { return Option(option_->required()); }

Option Option::needs(Option other) const { return Option(option_->needs(other.option_)); }

Option Option::excludes(Option other) const { return Option(option_->excludes(other.option_)); }

Options Options::subcommand(const std::string& name, const std::string& help) const {
  return Options(*app_->require_subcommand(0, 1)->add_subcommand(name, help));
}

bool Options::was_chosen() const { return app_->parsed(); }

void Options::set_footer(const std::string& text) const { app_->footer(text); }

Option Options::flag(const std::string& name, bool& target, const std::string& help) const {
  return Option(app_->add_flag(name, target, help));
}

Option Options::parsed_by(const std::string& name, const std::string& kind, const std::string& help,
                          const std::function<void(const std::string&)>& parse) const {
  return Option(app_->add_option_function<std::string>(name, parse, help)->type_name(kind));
}

Option Options::text(const std::string& name, const std::string& kind, std::string& target,
                     const std::string& help) const {
  return parsed_by(name, kind, help, [name, &target](const std::string& value) {
    if (value.empty()) throw InputError("the value of " + name + " is empty");
    if (value.starts_with("--")) throw InputError(name + " needs a value before " + excerpt(value));
    target = value;
  });
}

Option Options::number(const std::string& name, const std::string& kind,
                       std::optional<mpq_class>& target, const std::string& help) const {
  return parsed_by(name, kind, help, [name, &target](const std::string& value) {
    target = nonnegative_number(name, value);
  });
}

Option Options::integer(const std::string& name, std::int64_t least, std::int64_t& target,
                        const std::string& help) const {
  return parsed_by(name, "N", help, [name, least, &target](const std::string& value) {
    target = parse_int64(value).value_or(least - 1);
    if (target >= least) return;
    throw InputError(name + " takes a 64-bit integer of at least " + std::to_string(least) +
                     ", not " + excerpt(value));
  });
}

}  // namespace clustercert
