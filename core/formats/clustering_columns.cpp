#include "core/formats/clustering_columns.hpp"

#include <algorithm>
#include <initializer_list>

#include "core/formats/two_tables.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

using IdNaming = LabelColumn::Naming;

bool is_column_called(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, plain_word(name)) != words.end();
}

bool is_name_for_vertices(std::string_view name) {
  return is_column_called(name, {"label", "id", "uniqueid", "name", "node", "nodeid", "vertex",
                                 "vertexid", "member", "recordid", "object", "item"});
}

bool is_sure_name_for_clusters(std::string_view name) {
  return is_column_called(name, {"cluster", "clusterid", "modularityclass", "community",
                                 "communityid", "representative"});
}

bool is_likely_name_for_clusters(std::string_view name) {
  const std::string word = plain_word(name);
  const auto has = [&](std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](auto part) { return word.find(part) != word.npos; });
  };
  // As in `cluster_size`, and in the coefficient that Gephi calls `clustering`.
  if (word == "clustering" || has({"size", "count", "score", "prob", "coef"})) return false;
  return has({"cluster", "communit", "partition", "membership", "louvain", "leiden"}) ||
         is_column_called(name, {"group", "groupid", "class", "module", "component", "componentid",
                                 "componentnumber", "entityid"});
}

std::vector<std::size_t> header_columns(const ClusteringColumns& table,
                                        bool (*is_wanted)(std::string_view)) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; table.has_header && column < table.width; ++column) {
    if (is_wanted(table.heading.back().fields[column])) columns.push_back(column);
  }
  return columns;
}

/// pandas and R write their row numbers under no name.
bool is_unnamed_column(const ClusteringColumns& table, std::size_t column) {
  return table.has_header &&
         is_column_called(table.heading.back().fields[column], {"", "unnamed:0"});
}

std::vector<std::string_view> cells_as_views(const ClusteringColumns& table, const EarlyRow& row) {
  // Without a header, the reader drops an empty margin.
  const std::span<const std::string> cells = table.has_header ? row.fields : without_margin(row);
  return {cells.begin(), cells.end()};
}

/// Each way to name vertices that finds one in these rows.
std::vector<LabelColumn> columns_with_vertices(const ClusteringColumns& table,
                                               std::span<const EarlyRow> rows, RowLabels& labels) {
  const std::vector<std::size_t> sources = header_columns(
      table, [](std::string_view name) { return is_column_called(name, {"sourcedataset"}); });
  std::vector<std::vector<std::string_view>> cells;
  for (const EarlyRow& row : rows) cells.push_back(cells_as_views(table, row));
  std::vector<LabelColumn> found_in;
  const auto finds_any = [&](const LabelColumn& where) {
    const bool finds = std::ranges::any_of(
        cells, [&](const auto& row) { return labels.find(where, row).has_value(); });
    if (finds) found_in.push_back(where);
    return finds;
  };
  for (std::size_t column = 0; column < table.width; ++column) {
    if (table.are_clusters_named && std::ranges::binary_search(table.clusters, column)) continue;
    const bool has_source = !sources.empty() && sources[0] != column && !cells.empty();
    if (has_source && finds_any({column, IdNaming::kSourceAndId, sources[0]})) continue;
    if (finds_any({column})) continue;
    if (!has_source) {
      finds_any({column, IdNaming::kIdAlone});
      continue;
    }
    for (const IdNaming side : {IdNaming::kFirstSourceIsLeft, IdNaming::kFirstSourceIsRight})
      finds_any({column, side, sources[0], std::string(cell_of(cells[0], sources[0]))});
  }
  return found_in;
}

void choose_label_columns(ClusteringColumns& table, std::span<const EarlyRow> rows,
                          RowLabels& labels) {
  const std::vector<LabelColumn> found_in = columns_with_vertices(table, rows, labels);
  const std::vector<std::size_t> named = header_columns(table, is_name_for_vertices);
  const auto take_any = [&](const auto& is_wanted) {
    for (const LabelColumn& one : found_in) {
      if (is_wanted(one.column)) table.labels.push_back(one);
    }
    return !table.labels.empty();
  };
  // In this order, so that a mistake among the labels does not make row numbers the labels.
  if (take_any([&](std::size_t column) { return std::ranges::binary_search(named, column); }) ||
      take_any([&](std::size_t column) { return !is_unnamed_column(table, column); }) ||
      take_any([](std::size_t /*column*/) { return true; }))
    return;
  for (const std::size_t column : named) table.labels.push_back({column});
}

void choose_cluster_columns(ClusteringColumns& table) {
  table.clusters = header_columns(table, is_sure_name_for_clusters);
  if (table.clusters.empty()) table.clusters = header_columns(table, is_likely_name_for_clusters);
  table.are_clusters_named = !table.clusters.empty();
  for (std::size_t column = 0; !table.are_clusters_named && column < table.width; ++column) {
    if (!is_unnamed_column(table, column)) table.clusters.push_back(column);
  }
}

bool may_head(const EarlyRow& above, const EarlyRow& below) {
  // A row whose last cells are empty has no tab left to show its separator.
  if (above.separator == '\t' && below.separator == ' ') return true;
  return above.separator == below.separator && above.fields.size() >= below.fields.size();
}

ClusteringColumns columns_from_row(std::span<const EarlyRow> rows, std::size_t first,
                                   RowLabels& labels) {
  ClusteringColumns table{rows.first(first)};
  const std::span<const EarlyRow> data = rows.subspan(first);
  table.has_header = first > 0 && (data.empty() || may_head(rows[first - 1], data[0]));
  table.width = table.has_header ? rows[first - 1].fields.size() : without_margin(data[0]).size();
  choose_cluster_columns(table);
  choose_label_columns(table, data, labels);
  return table;
}

}  // namespace

std::string RowLabels::label_in(const LabelColumn& where, std::span<const std::string_view> row) {
  std::string id(cell_of(row, where.column));
  if (where.naming == IdNaming::kWholeLabel || where.naming == IdNaming::kIdAlone) return id;
  const std::string_view source = cell_of(row, where.source_column);
  if (where.naming == IdNaming::kSourceAndId) return qualified_label(source, id);
  const bool is_left =
      (source == where.first_source) == (where.naming == IdNaming::kFirstSourceIsLeft);
  return qualified_label(is_left ? kLeftTable : kRightTable, id);
}

std::optional<Vertex> RowLabels::find(const LabelColumn& where,
                                      std::span<const std::string_view> row) {
  const std::string label = label_in(where, row);
  if (where.naming != IdNaming::kIdAlone) return find_label(labels_, label);
  if (!has_index_) index_ids();
  const auto found = by_id_.find(label);
  return found == by_id_.end() ? std::nullopt : found->second;
}

void RowLabels::index_ids() {
  has_index_ = true;
  for (Vertex vertex = 0; vertex < labels_.size(); ++vertex) {
    const std::string label = labels_[vertex];
    std::size_t colon = 0;
    while (colon < label.size() && label[colon] != ':') colon += label[colon] == '\\' ? 2 : 1;
    if (colon >= label.size()) return by_id_.clear();
    const auto [place, is_new] = by_id_.try_emplace(label.substr(colon + 1), vertex);
    if (!is_new) place->second.reset();
  }
}

std::string ClusteringColumns::name_of(std::size_t column) const {
  return has_header && !heading.back().fields[column].empty()
             ? excerpt(heading.back().fields[column])
             : "column " + std::to_string(column + 1);
}

std::string ClusteringColumns::name_of(const LabelColumn& where) const {
  std::string ids = name_of(where.column);
  if (where.naming == IdNaming::kWholeLabel) return ids;
  if (where.naming == IdNaming::kIdAlone) return ids + " without their sources";
  ids += " with " + name_of(where.source_column);
  if (where.naming == IdNaming::kSourceAndId) return ids;
  return ids + " (" + excerpt(where.first_source) + " as " +
         (where.naming == IdNaming::kFirstSourceIsLeft ? "left)" : "right)");
}

bool names_clustering_column(const EarlyRow& row) {
  return row.fields.size() > 1 && std::ranges::any_of(row.fields, [](const std::string& name) {
           return is_name_for_vertices(name) || is_sure_name_for_clusters(name) ||
                  is_likely_name_for_clusters(name);
         });
}

std::vector<ClusteringColumns> clustering_columns(std::span<const EarlyRow> rows,
                                                  RowLabels& labels) {
  const auto is_like_data = [&](const std::string& cell) {
    const std::string_view view = cell;
    return looks_numeric(cell) || labels.find({}, {&view, 1}) ||
           labels.find({0, IdNaming::kIdAlone}, {&view, 1});
  };
  std::vector<ClusteringColumns> guesses;
  bool follows_header = false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_data = std::ranges::any_of(rows[i].fields, is_like_data);
    // Only a second header makes the first a title. Any other row below it is data, or a mistake.
    if (follows_header &&
        (is_data || (may_head(rows[i - 1], rows[i]) && !names_clustering_column(rows[i]))))
      break;
    // A vertex may be called `label`, so a row can be both, and only the whole file tells.
    follows_header = names_clustering_column(rows[i]) ||
                     (i + 1 < rows.size() && heads_index(rows[i], rows[i + 1]));
    if (follows_header) guesses.push_back(columns_from_row(rows, i + 1, labels));
    if (!is_data) continue;
    guesses.push_back(columns_from_row(rows, i, labels));
    break;
  }
  return guesses;
}

}  // namespace clustercert
