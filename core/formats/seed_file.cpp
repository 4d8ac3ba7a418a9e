#include "core/formats/seed_file.hpp"

#include "core/io/text.hpp"
#include "core/layout/column_names.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {
namespace {

/// Any other first row may be a misspelt seed, which must not pass.
bool is_header(const EarlyRow& row) {
  const auto fields = without_margin(row);
  // R heads a bare vector with "x", in quotes.
  return fields.size() == 1 && (id_column(fields) || column_named(fields, {"seed", "seeds"}) ||
                                (fields[0] == "x" && row.starts_quoted));
}

}  // namespace

VertexSet read_seeds(LineReader& lines, const Labels& labels, const TextOptions& options) {
  TableReader table(lines, options);
  for (const EarlyRow& row : table.peek()) {
    if (find_label(labels, without_margin(row)[0])) break;
    if (!is_header(row)) continue;
    row.fields.size() > 1 ? table.skip_header(row) : table.skip_through(row);
    break;
  }
  VertexSet seeds;
  while (table.next()) {
    // A spreadsheet saves one column without quotes around blanks.
    const auto whole =
        table.row().starts_with('"') ? std::nullopt : find_label(labels, table.row());
    if (table.fields().size() > 1 && !whole)
      table.fail(excerpt(table.row()) + " is not a vertex of the graph; give one label a line");
    seeds.push_back(whole ? *whole : table.vertex(0, labels));
  }
  table.require_no_commented(labels);
  return seeds;
}

}  // namespace clustercert
