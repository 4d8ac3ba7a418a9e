#pragma once

// Options with this project's rules for numbers and empty values. It also keeps CLI11, which is
// slow to compile, out of the commands' files.

#include <cstdint>
#include <functional>
#include <string>

#include "core/program/option_record.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace clustercert {

/// The headings of the help, which several commands share.
namespace heading {
inline constexpr std::string_view kOutput = "Output";
inline constexpr std::string_view kSearch = "Search";
}  // namespace heading

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}

  Option required() const;
  Option needs(Option other) const;
  Option excludes(Option other) const;

 private:
  CLI::Option* option_;
};

/// The options of a program or of a subcommand. A name without dashes is a positional argument.
/// `kind` is what the help calls the value. The targets must outlive the parsing.
class Options {
 public:
  explicit Options(CLI::App& app) : app_(&app) {}

  /// The same command, whose help lists what is added through the result under this heading, a
  /// literal.
  Options under(std::string_view heading) const;

  /// At most one of the subcommands can be chosen.
  Options subcommand(const std::string& name, const std::string& help) const;
  bool was_chosen() const;
  void set_footer(const std::string& text) const;

  /// The flag of an option that the library has too. An option that the record needs or excludes
  /// must have been added.
  Option add(const OptionRecord& record) const;
  void add(const OptionRecords& records) const;

  /// The rest are for what only the command line has, such as output files.
  Option flag(const std::string& name, bool& target, const std::string& help) const;
  /// An empty value is refused, and so is one that looks like an option: an unset variable in a
  /// script must not switch an option off.
  Option text(const std::string& name, const std::string& kind, std::string& target,
              const std::string& help) const;
  /// In base 10.
  Option integer(const std::string& name, std::int64_t least, std::int64_t& target,
                 const std::string& help) const;

  Option parsed_by(const std::string& name, const std::string& kind, const std::string& help,
                   const std::function<void(const std::string&)>& parse) const;

 private:
  Option grouped(CLI::Option* option) const;

  CLI::App* app_;
  std::string_view heading_;
};

}  // namespace clustercert
