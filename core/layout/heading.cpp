#include "core/layout/heading.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/layout/advice.hpp"
#include "core/layout/column_names.hpp"
#include "core/layout/separator.hpp"

namespace clustercert {
namespace {

bool is_column_word(const std::string& field) {
  return !spells_missing(field) && !looks_like_weight(field) &&
         field.find_first_of("0123456789+-{") != 0;
}

/// Whether the row has only words, and one beyond the labels stands above numbers alone.
bool has_word_above_numbers(const EarlyRow& row, std::span<const EarlyRow> below) {
  const Fields fields = without_margin(row);
  if (below.empty() || !std::ranges::all_of(fields, is_column_word)) return false;
  for (std::size_t column = 2; column < fields.size(); ++column) {
    const auto has_number = [&](const EarlyRow& other) {
      const Fields cells = without_margin(other);
      return column < cells.size() && looks_like_weight(cells[column]);
    };
    if (std::ranges::all_of(below, has_number)) return true;
  }
  return false;
}

/// Of a row with the usual names of columns, such as `from to`.
bool could_be_edge(const EarlyRow& row, std::span<const EarlyRow> below,
                   const ReadOptions& options) {
  const Fields fields = without_margin(row);
  if (!options.columns.empty()) return !has_word_above_numbers(row, below);
  return fields.size() == 2 || (fields.size() <= 4 && looks_like_weight(fields[2]));
}

bool has_numeric_labels(const EarlyRow& row) {
  const Fields fields = without_margin(row);
  return fields.size() > 1 && looks_numeric(fields[0]) && looks_numeric(fields[1]);
}

/// Whether a row can be told from the edges below it, of which there is at least one.
bool stands_out(const EarlyRow& row, std::span<const EarlyRow> below) {
  const Fields fields = without_margin(row);
  const Fields last = without_margin(below.back());
  if (looks_numeric(fields[0]) || last.size() < 2) return false;
  const bool is_blank_separated = row.separator == ' ' || row.separator == '\t';
  const bool is_in_a_label =
      !is_blank_separated && std::ranges::any_of(last, [&](const std::string& field) {
        return field.find(row.separator) != std::string::npos && !looks_numeric(field);
      });
  if (fields.size() == 1) return true;
  if (!have_one_separator(row, below.back())) return !is_in_a_label;
  if (is_blank_separated && fields.size() > std::max<std::size_t>(4, last.size())) return true;
  if (looks_numeric(fields[1])) return false;
  if (fields.size() > 2 && last.size() > 2 && weight_column(fields.subspan(2)) &&
      looks_numeric(last.back()))
    return true;
  if (has_word_above_numbers(row, below)) return true;
  const auto first = std::ranges::find_if(below, has_numeric_labels);
  return first != below.end() && std::all_of(first, below.end(), has_numeric_labels);
}

}  // namespace

std::size_t asked_skip(const ReadOptions& options) {
  const std::int64_t asked =
      options.skip_rows.empty() ? 0 : parse_int64(options.skip_rows).value_or(-1);
  if (asked < 0 || asked > 1000)
    throw InputError(mention("skip-rows") + " takes a number from 0 to 1000, not " +
                     excerpt(options.skip_rows));
  return asked;
}

bool heads_numbered_index(std::span<const EarlyRow> rows) {
  return rows.size() > 1 && heads_index(rows[0], rows[1]) && without_margin(rows[0]).size() > 1 &&
         looks_numeric(rows[1].fields[0]);
}

bool are_alike(const EarlyRow& a, const EarlyRow& b) {
  return have_one_separator(a, b) && a.fields.size() == b.fields.size() &&
         std::ranges::count(a.fields, "") == 0;
}

Heading find_heading(std::span<const EarlyRow> rows, const ReadOptions& options,
                     const LineReader& lines) {
  Heading heading;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool has_index = heads_numbered_index(rows.subspan(i));
    if (!label_columns(rows[i].fields) && !has_index) continue;
    if (std::ranges::any_of(rows.first(i),
                            [&](const EarlyRow& row) { return are_alike(row, rows[i]); }))
      continue;
    if (!has_index && could_be_edge(rows[i], rows.subspan(i + 1), options))
      heading.guessed.push_back(rows[i]);
    heading.length = i + 1;
    return heading;
  }
  for (std::size_t i = 0; i + 1 < rows.size() && stands_out(rows[i], rows.subspan(i + 1)); ++i) {
    if (i > 0 && rows[i].fields.size() > 1 && are_alike(rows[i - 1], rows[i]))
      lines.fail_at(rows[i].line,
                    "the first rows may be edges or a heading" + advice_on_heading(options));
    heading.guessed.push_back(rows[i]);
    ++heading.length;
  }
  return heading;
}

}  // namespace clustercert
