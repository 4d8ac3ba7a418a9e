#include "core/layout/separator.hpp"

#include <algorithm>
#include <array>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

struct SeparatorName {
  char separator;
  std::string_view name;
};

constexpr std::array<SeparatorName, 5> kSeparators{
    {{',', "comma"}, {';', "semicolon"}, {' ', "blank"}, {'|', "bar"}, {'\t', "tab"}}};

/// A second separator that splits so many rows alike does not do so by chance.
constexpr std::size_t kRowsOfEvidence = 50;

using Rows = std::span<const EarlyRow>;

bool is_blank_separator(char separator) { return separator == ' ' || separator == '\t'; }

std::string flag_for(char separator) {
  return mention("separator",
                 std::ranges::find(kSeparators, separator, &SeparatorName::separator)->name);
}

/// Whether all rows then have two labels, the same number of fields, and any weight in the third.
bool splits_into_edges(Rows rows, char separator, const ReadOptions& options) {
  const std::size_t width = fields_at(rows[0].text, separator).size();
  const bool is_by_place = options.columns.empty();
  if (width < 2 || (is_by_place && width > 4)) return false;
  return std::ranges::all_of(rows, [&](const EarlyRow& row) {
    const std::vector<std::string> fields = fields_at(row.text, separator);
    return fields.size() == width && !fields[0].empty() &&
           (!is_by_place || width == 2 || looks_like_weight(fields[2]));
  });
}

bool has_decimal_comma(const EarlyRow& row) {
  return row.separator != ',' && std::ranges::any_of(row.fields, [&](const std::string& field) {
           return field.find(',') != std::string::npos && looks_like_weight(field) &&
                  (row.fields.size() > 2 || field[0] != ',');
         });
}

/// Otherwise the first row may be a title, in which any character can stand.
bool starts_with_edge(Rows rows, char separator) {
  const std::vector<std::string> first = fields_at(rows[0].text, separator);
  if (first.size() > 2 && looks_like_weight(first[2])) return true;
  return std::ranges::any_of(rows.subspan(1), [&](const EarlyRow& row) {
    const std::vector<std::string> fields = fields_at(row.text, separator);
    return std::find_first_of(fields.begin(), fields.begin() + 2, first.begin(),
                              first.begin() + 2) != fields.begin() + 2;
  });
}

}  // namespace

char asked_separator(const ReadOptions& options) {
  if (options.separator.empty()) return 0;
  for (const auto& [separator, name] : kSeparators) {
    if (options.separator == name || options.separator == std::string(1, separator))
      return separator;
  }
  throw InputError(mention("separator") + " takes comma, semicolon, tab, blank or bar, not " +
                   excerpt(options.separator));
}

bool have_one_separator(const EarlyRow& a, const EarlyRow& b) {
  return a.separator == b.separator ||
         (is_blank_separator(a.separator) && is_blank_separator(b.separator));
}

void settle_separator(TableReader& table, std::size_t skipped, const ReadOptions& options,
                      const LineReader& lines, Notes& notes) {
  if (const char asked = asked_separator(options)) return table.set_separator(asked);
  const std::vector<EarlyRow> sample = table.peek(skipped + kRowsOfEvidence);
  if (sample.size() <= skipped) return;
  const Rows rows = Rows(sample).subspan(skipped);
  const char own = rows[0].separator;
  if (own == 0) return;
  const auto has_lone_separator = [&](const EarlyRow& row) {
    return row.fields.size() == 2 && looks_numeric(row.fields[1]) &&
           row.text.find(std::string{' ', own, ' '}) != std::string::npos;
  };
  if (!is_blank_separator(own) && std::ranges::all_of(rows, has_lone_separator))
    notes.add("took " + excerpt({&own, 1}) +
              " between blanks for the separator (quotes make it a label)");
  const bool holds_below = std::ranges::all_of(
      rows, [&](const EarlyRow& row) { return fields_at(row.text, own).size() > 1; });
  for (const auto& [rival, name] : kSeparators) {
    if (rival == own || !splits_into_edges(rows, rival, options)) continue;
    if (rival == ',' && std::ranges::any_of(rows, has_decimal_comma)) continue;
    // Blanks include tabs, and so may split a row just as they do.
    if (fields_at(rows[0].text, rival) == fields_at(rows[0].text, own)) continue;
    if (!holds_below) {
      const bool has_no_title =
          rows.size() == 1 || have_one_separator(rows[0], rows[1]) || starts_with_edge(rows, rival);
      // No label holds a tab by chance.
      if (!has_no_title || own == '\t') continue;
      notes.add("took the " + std::string(name) +
                " for the separator, since only it fits every row");
      return table.set_separator(rival);
    }
    // A comma before a blank, as in `Smith, J`, is usually part of a label.
    const bool is_open = own == ';' && rival == ',' && options.columns.empty() &&
                         std::ranges::any_of(rows, [](const EarlyRow& row) {
                           return row.text.find(", ") == std::string::npos;
                         });
    if (is_open)
      lines.fail_at(rows[0].line, "commas and semicolons both split every row alike; pass " +
                                      flag_for(rival) + " or " + flag_for(own));
    notes.add("took the " + std::string(name) + " in every row as part of a label (" +
              flag_for(rival) + " splits there)");
  }
}

}  // namespace clustercert
