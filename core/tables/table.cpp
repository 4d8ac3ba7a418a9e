#include "core/tables/table.hpp"

#include <algorithm>

#include "core/io/text.hpp"
#include "core/tables/column_names.hpp"

namespace clustercert {

std::string_view Table::filled_cell(std::size_t column) {
  const std::string_view value = cell(column);
  if (value.empty()) place().fail("this row has nothing in " + phrase_for(column));
  return value;
}

std::string Table::name_of(std::size_t column) const {
  return header[column].empty() ? std::to_string(column + 1) : header.cells[column];
}

std::string Table::phrase_for(std::size_t column) const {
  return header[column].empty() ? "column " + name_of(column)
                                : "the column " + excerpt(header[column]);
}

std::string Table::list_of_columns() const {
  constexpr std::size_t kMostListed = 40;
  std::string list;
  for (std::size_t column = 0; column < std::min(header.cells.size(), kMostListed); ++column) {
    list += (column == 0 ? "" : ", ") + std::to_string(column + 1) + " ";
    list += header[column].empty() ? "(an index)" : excerpt(header[column]);
  }
  return header.cells.size() > kMostListed ? list + ", ..." : list;
}

std::vector<std::size_t> Table::own_columns() const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (!names_index(header[column])) columns.push_back(column);
  }
  return columns;
}

}  // namespace clustercert
