#include "certify/python/keywords.hpp"

#include <algorithm>

#include "core/tables/row_reader.hpp"

namespace py = pybind11;

namespace clustercert {
namespace {

/// Calls visit(name, records) for each struct of options, with its defaults.
template <class Visit>
void for_each_table(const Visit& visit) {
  const auto show = [&](const char* name, auto options) { visit(name, options_in(options)); };
  show("read", ReadOptions());
  show("solve", SolveOptions());
  show("round", RoundOptions());
  show("set", SetOptions());
  show("proof", ProofOptions());
  show("rule_search", RuleSearchOptions());
  show("family", FamilyOptions());
  show("verify", VerifyOptions());
}

py::object default_argument(const OptionRecord& record) {
  if (!record.fallback.empty()) return py::none();
  return std::visit(
      Overloaded{[](const Switch& toggle) -> py::object { return py::bool_(toggle.is_negative); },
                 [](const Choice& choice) -> py::object { return py::cast(choice.current); },
                 [](std::string*) -> py::object { return py::none(); },
                 [](auto* field) -> py::object { return py::cast(*field); }},
      record.field);
}

/// How _options.py must convert an argument before it passes it on.
const char* conversion_of(const OptionRecord& record) {
  const bool is_exact = std::holds_alternative<mpq_class*>(record.field) ||
                        std::holds_alternative<std::optional<mpq_class>*>(record.field);
  if (is_exact || record.text_type == TextType::kNumber) return "number";
  return record.text_type == TextType::kPath ? "path" : "none";
}

std::string keyword_of(std::string_view name) {
  std::string keyword = with_underscores(name);
  for_each_table([&](const char* /*table*/, const OptionRecords& records) {
    const auto found = std::ranges::find(records, name, &OptionRecord::name);
    if (found != records.end()) keyword = found->keyword();
  });
  return keyword;
}

std::string as_argument(std::string_view name, std::string_view given) {
  const std::string value(given);
  // Limits belong to the process, so a function sets them and no keyword.
  if (name == "limit") return value.empty() ? "set_limits" : "set_limits(" + value + ")";
  if (value.empty()) return keyword_of(name);
  if (name == "weight" && value == "none") return "weight=None";
  std::string items;
  for (const std::string& item : cells_of(value, ',')) {
    // A number, or a placeholder in capitals, needs no quotes.
    const bool is_word = std::ranges::any_of(item, [](char c) { return c >= 'a' && c <= 'z'; });
    items += (items.empty() ? "" : ",") + (is_word ? "'" + item + "'" : item);
  }
  return keyword_of(name) + "=" +
         (value.find(',') != std::string::npos ? "(" + items + ")" : items);
}

}  // namespace

void take_arguments(const py::dict& arguments, const OptionRecords& records) {
  for (const OptionRecord& record : records) {
    const std::string keyword = record.keyword();
    const auto take = [&](auto& target) { take_argument(arguments, keyword.c_str(), target); };
    std::visit(Overloaded{[&](const Switch& toggle) {
                            bool value = toggle.is_negative;
                            take(value);
                            if (value != toggle.is_negative) toggle.apply();
                          },
                          [&](const Choice& choice) {
                            std::string name(choice.current);
                            take(name);
                            choice.choose(name);
                          },
                          [&](auto* field) { take(*field); }},
               record.field);
  }
}

py::dict described_records() {
  py::dict tables;
  for_each_table([&](const char* name, const OptionRecords& records) {
    py::list rows;
    for (const OptionRecord& record : records) {
      rows.append(py::make_tuple(record.keyword(), record.flag(), record.kind,
                                 conversion_of(record), default_argument(record),
                                 record.full_help()));
    }
    tables[name] = rows;
  });
  return tables;
}

std::string in_python_terms(std::string_view marked) { return spelled(marked, as_argument); }

std::vector<std::string> in_python_terms(const Notes& notes) { return notes.texts(as_argument); }

}  // namespace clustercert
