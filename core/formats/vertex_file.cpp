#include "core/formats/vertex_file.hpp"

#include <algorithm>
#include <set>

#include "core/formats/two_tables.hpp"
#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/layout/column_names.hpp"

namespace clustercert {
namespace {

/// Where a table with a header has its labels.
struct IdColumns {
  std::size_t id = 0;
  std::optional<std::size_t> source = {};
  bool is_alone = true;
};

/// Moves the table past a header, which only its words can tell from a vertex without pairs.
IdColumns find_id_columns(TableReader& table, ListedGraph& graph, const std::string& file) {
  const std::vector<EarlyRow> rows = table.peek(2);
  if (rows.empty()) return {};
  const auto header = without_margin(rows[0]);
  const std::optional<std::size_t> id = id_column(header);
  // Blanks may be part of a label, such as `node 7`.
  const bool may_be_label = rows[0].separator == ' ' && header.size() > 1 &&
                            !column_named(header.subspan(1), {"cluster"});
  if (!id || may_be_label || find_label(graph.labels, header[*id])) return {};
  rows[0].fields.size() > 1 ? table.skip_header(rows[0]) : table.skip_through(rows[0]);
  graph.notes.add_on_dropped_row("took " + excerpt(header[*id]) + " in " + file + " for a header");
  return {*id, column_named(header, {"sourcedataset"}), header.size() == 1};
}

/// A spreadsheet saves one column without quotes around blanks, so the whole row is the label.
std::string label_in_row(const TableReader& table, const Labels& labels) {
  const std::string_view row = table.row();
  if (find_label(labels, row)) return std::string(row);
  const std::vector<std::string> fields = fields_at(row, separator_of(row));
  if (fields.size() == 1 && (row.starts_with('"') || separator_of(row) != ' ')) return fields[0];
  const bool is_table =
      separator_of(row) != ' ' || row.starts_with('"') ||
      row.find('\n') != std::string_view::npos ||
      (fields.size() == 2 && find_label(labels, fields[0]) && looks_numeric(fields[1]));
  if (is_table)
    table.fail(excerpt(row) +
               " may be one label or several fields; put a label in quotes, or give a table a "
               "header with the column 'id'");
  return std::string(row);
}

}  // namespace

void add_listed_vertices(ListedGraph& graph, const ReadOptions& options) {
  LineReader lines(options.vertices);
  TableReader table(lines, options.text);
  const IdColumns columns = find_id_columns(table, graph, lines.name());
  if (!columns.source) settle_table_names(graph);
  // No label holds a line break, so this leaves each row whole.
  if (columns.is_alone && table.separator() == 0) table.set_separator('\n');
  std::set<std::string> added;
  while (table.next()) {
    std::string label(table.text(columns.id));
    if (table.separator() == '\n') label = label_in_row(table, graph.labels);
    if (graph.has_qualified_labels && columns.source) {
      label = qualified_label(table.text(*columns.source), label);
    } else if (graph.has_qualified_labels && label.find(':') == std::string::npos) {
      table.fail(excerpt(label) + " does not say which table it is from; write it as in " +
                 excerpt(graph.labels.size() > 0 ? graph.labels[0] : "left:7"));
    }
    if (!find_label(graph.labels, label)) added.insert(std::move(label));
    if (graph.labels.size() + added.size() > limits::vertices.value)
      table.fail("there are more than " + limits::vertices.text());
  }
  table.require_no_commented(graph.labels);
  const auto like_labels = std::ranges::count_if(table.comments(), [](const Comment& comment) {
    return comment.text.size() > 1 && comment.text.find(' ') == std::string::npos;
  });
  if (like_labels > 0)
    graph.notes.add_on_dropped_row("skipped " + counted(like_labels, "row", "rows") +
                                   " behind # or % in " + lines.name() +
                                   " (quotes make that a label)");
  if (added.empty()) return;
  graph.notes.add("added " + counted(added.size(), "vertex", "vertices") + " without pairs from " +
                  lines.name());
  std::vector<std::string> names;
  names.reserve(graph.labels.size() + added.size());
  for (Vertex v = 0; v < graph.labels.size(); ++v) names.push_back(graph.labels[v]);
  names.insert(names.end(), added.begin(), added.end());
  graph.rename(std::move(names));
}

}  // namespace clustercert
