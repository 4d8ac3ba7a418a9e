#include "core/layout/header_table.hpp"

#include <algorithm>
#include <cctype>

#include "clustercert/mention.hpp"
#include "core/io/text.hpp"

namespace clustercert {

HeaderTable::HeaderTable(std::span<const EarlyRow> rows)
    : rows_(rows),
      margin_(rows[0].fields.size() - names().size()),
      index_width_(rows.size() > 1 && heads_index(rows[0], rows[1]) ? margin_ : 0) {}

std::vector<std::string> HeaderTable::cells(std::size_t column) const {
  std::vector<std::string> cells;
  for (const EarlyRow& row : rows_.subspan(1)) {
    if (row.fields.size() == rows_[0].fields.size()) cells.push_back(row.fields[margin_ + column]);
  }
  return cells;
}

bool HeaderTable::is_no_weight(std::size_t column) const {
  const Fields name = names().subspan(column, 1);
  if (column_named(name, {"id"}) || names_time(name[0])) return true;
  return column_named(name, {"type", "label"}) &&
         std::ranges::none_of(cells(column), looks_numeric);
}

std::string HeaderTable::flag_for(Ends ends, std::optional<std::size_t> weight) const {
  std::vector<std::size_t> columns{ends.first, ends.second};
  if (weight) columns.push_back(*weight);
  std::string by_name;
  std::string by_number;
  bool has_plain_names = true;
  for (const std::size_t column : columns) {
    const std::string& name = names()[column];
    // Any other name would need quotes in a shell, or would not find its column.
    has_plain_names =
        has_plain_names && !name.empty() && !looks_numeric(name) &&
        std::ranges::all_of(name,
                            [](unsigned char c) {
                              return c < 0x80 && (std::isalnum(c) != 0 || c == '_' || c == '.');
                            }) &&
        std::ranges::count(names(), plain_word(name), plain_word) == 1;
    by_name += (by_name.empty() ? "" : ",") + name;
    by_number += (by_number.empty() ? "" : ",") + std::to_string(index_width_ + column + 1);
  }
  return has_plain_names ? mention("columns", by_name) + " (or " + by_number + ")"
                         : mention("columns", by_number);
}

}  // namespace clustercert
