#include "certify/lp/column_pool.hpp"

#include <functional>
#include <string_view>

namespace clustercert {

double column_slack(const Column& column, std::span<const double> prices) {
  auto slack = static_cast<double>(-column.gain);
  for (const Vertex member : column.members) slack += prices[member];
  return slack;
}

bool ColumnPool::add(Column column) {
  // A collision of hashes loses a column, which can weaken a bound but never falsify it.
  const std::string_view bytes(reinterpret_cast<const char*>(column.members.data()),
                               column.members.size() * sizeof(Vertex));
  if (column.gain <= 0 || !hashes_.insert(std::hash<std::string_view>()(bytes)).second) {
    return false;
  }
  columns_.push_back(std::move(column));
  return true;
}

}  // namespace clustercert
