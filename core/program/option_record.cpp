#include "core/program/option_record.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "clustercert/mention.hpp"

namespace clustercert {
namespace {

/// Empty if the default is to leave the option out.
std::string shown_default(const OptionRecord& record) {
  if (!record.fallback.empty()) return std::string(record.fallback);
  std::ostringstream text;
  std::visit(
      Overloaded{[&](const Choice& choice) { text << choice.current; },
                 [&](int* field) { text << *field; }, [&](std::int64_t* field) { text << *field; },
                 [&](double* field) { text << *field; }, [](const auto&) {}},
      record.field);
  return text.str();
}

}  // namespace

Switch turns_on(bool& field) {
  return {[&field] { field = true; }, false, &field};
}

Switch turns_off(bool& field) {
  return {[&field] { field = false; }, true};
}

std::string OptionRecord::flag() const { return as_flag(name, {}); }

std::string OptionRecord::keyword() const {
  return own_keyword.empty() ? with_underscores(name) : std::string(own_keyword);
}

std::string OptionRecord::full_help() const {
  std::string whole(help);
  if (most) whole += ", up to " + std::to_string(*most);
  const std::string value = shown_default(*this);
  if (value.empty()) return whole;
  const bool is_phrase = value.find(' ') != std::string::npos;
  return whole + (is_phrase ? " (default: " : " (default ") + value + ")";
}

std::string OptionRecord::text() const {
  if (is_switch()) return *std::get<Switch>(field).field ? "true" : "";
  return *std::get<std::string*>(field);
}

void OptionRecord::set_text(const std::string& value) const {
  if (is_switch()) {
    *std::get<Switch>(field).field = value == "true";
  } else {
    *std::get<std::string*>(field) = value;
  }
}

std::string with_underscores(std::string_view name) {
  std::string word(name);
  std::ranges::replace(word, '-', '_');
  return word;
}

OptionRecord record_named(const OptionRecords& records, std::string_view name) {
  const auto found = std::ranges::find(records, name, &OptionRecord::name);
  if (found == records.end()) throw std::logic_error("no option is named " + std::string(name));
  return *found;
}

}  // namespace clustercert
