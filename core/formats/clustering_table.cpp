#include "core/formats/clustering_table.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/formats/interner.hpp"
#include "core/formats/two_tables.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/model/clusters.hpp"
#include "core/tables/cell_numbers.hpp"
#include "core/tables/column_names.hpp"
#include "core/tables/table_writer.hpp"

namespace clustercert {
namespace {

using Columns = std::vector<std::size_t>;

constexpr std::string_view kNamesOfClusters =
    "clusterid cluster modularityclass community communityid representative";

bool may_name_clusters(std::string_view name) {
  const std::string word = plain_word(name);
  const auto has = [&](std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](auto part) { return word.find(part) != word.npos; });
  };
  // As in `cluster_size`, and in the coefficient that Gephi calls `clustering`.
  if (word == "clustering" || has({"size", "count", "score", "prob", "coef"})) return false;
  return has({"cluster", "communit", "partition", "membership", "louvain", "leiden"}) ||
         is_named(name,
                  "group groupid class module component componentid componentnumber entityid");
}

/// What R, pandas, databases, spreadsheets and DBSCAN write for a record in no cluster.
bool means_no_cluster(std::string_view name) {
  // The last has a typographic minus.
  return name.empty() || name == "-1" || name == "-1.0" || name == "-1,0" || name == "\u22121" ||
         is_named(name,
                  "na n/a #n/a <na> nan none null nil \\n noise outlier unassigned unclustered");
}

/// Such as 0.93, which is a score and no cluster's name.
bool is_fractional(std::string_view cell) {
  const std::size_t mark = cell.find_first_of(".,");
  return mark != std::string_view::npos && mark == cell.find_last_of(".,") && looks_numeric(cell) &&
         cell.find_first_not_of('0', mark + 1) != std::string_view::npos;
}

/// How far a column gets as that of the labels.
struct Listing {
  std::size_t column;
  /// Of each row that names one.
  VertexSet vertices = {};
  std::string fault = {};
};

class ClusteringReader {
 public:
  /// It keeps all cells, since only the whole table shows its layout.
  ClusteringReader(Table& table, const LabelledInstance& graph, Notes& notes)
      : table_(table), graph_(graph), notes_(notes), width_(table.header.cells.size()) {
    while (table.next()) {
      // Without a tab, a row is taken apart at its blanks, though it may be one label.
      const bool is_one_label = table.width() > 1 && find_label(graph.labels, table.text()) &&
                                table.text().find_first_of("\t,;") == std::string_view::npos;
      if (is_one_label) cells_.push_back(texts_.number_of(table.text()));
      for (std::size_t column = 0; !is_one_label && column < table.width(); ++column)
        cells_.push_back(texts_.number_of(table.cell(column)));
      rows_.push_back({cells_.size(), table.cell_count(), table.place().line_number()});
      if (width_ == 0) width_ = table.width();
    }
  }

  Clustering read() {
    if (!names_labels_and_clusters(table_.header.cells)) {
      if (std::optional<Clustering> clustering = from_rows()) return std::move(*clustering);
      if (width_ == 1 && cells_.size() == rows_.size() &&
          !(std::ssize(cells_) != graph_.labels.size() && starts_with_label()))
        return from_one_column();
    }
    return from_two_columns();
  }

 private:
  struct StoredRow {
    std::size_t end;  ///< of its cells
    std::size_t cell_count;
    std::uint64_t line;
  };

  std::size_t start_of(std::size_t row) const { return row == 0 ? 0 : rows_[row - 1].end; }

  std::string_view cell(std::size_t row, std::size_t column) const {
    const std::size_t index = start_of(row) + column;
    return index < rows_[row].end ? texts_[cells_[index]] : std::string_view();
  }

  bool starts_with_label() const {
    return !rows_.empty() && !looks_numeric(cell(0, 0)) && find_label(graph_.labels, cell(0, 0));
  }

  std::string place_of(std::size_t row) const {
    return table_.place().place_of(rows_[row].line) + ": ";
  }

  /// MCL's layout. None unless the cells are the vertices, each once. Rows of several lengths can
  /// have no other layout, so it fails on those.
  std::optional<Clustering> from_rows() {
    const bool is_ragged =
        table_.header.cells.empty() && !rows_.empty() &&
        std::ranges::any_of(
            rows_, [&](const StoredRow& row) { return row.cell_count != rows_[0].cell_count; }) &&
        cells_.size() == texts_.size() && find_label(graph_.labels, cell(0, rows_[0].end - 1));
    if (!is_ragged &&
        (cells_.size() != texts_.size() || std::ssize(cells_) != graph_.labels.size()))
      return std::nullopt;
    Clustering clustering(graph_.labels.size(), -1);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t index = start_of(row); index < rows_[row].end; ++index) {
        const std::optional<Vertex> vertex = find_label(graph_.labels, texts_[cells_[index]]);
        if (!vertex && is_ragged)
          throw InputError(place_of(row) + not_a_vertex(texts_[cells_[index]]));
        if (!vertex) return std::nullopt;
        clustering[*vertex] = static_cast<std::int32_t>(row);
      }
    }
    if (const auto gap = std::ranges::find(clustering, -1); gap != clustering.end())
      throw InputError(no_cluster_for(static_cast<Vertex>(gap - clustering.begin())));
    if (!rows_.empty()) notes_.add("took each row for one cluster");
    return clustering;
  }

  /// As Pajek, METIS and KaHIP write it.
  Clustering from_one_column() {
    const Labels& labels = graph_.labels;
    VertexSet order = graph_.file_order;
    const bool is_numbered =
        labels.size() > 0 &&
        parse_int64(labels[labels.size() - 1]) == labels.size() - (labels[0] == "0" ? 1 : 0) &&
        parse_int64(labels[0]).value_or(-1) >= 0;
    if (order.empty() && is_numbered) {
      order.resize(labels.size());
      std::iota(order.begin(), order.end(), 0);
    }
    if (order.empty())
      table_.place().fail_at(
          0, "one cluster a line needs a graph whose vertices are numbered; write 'label cluster'");
    if (rows_.size() != order.size() || std::ssize(order) != labels.size())
      table_.place().fail_at(0, "one cluster a line needs " +
                                    counted(labels.size(), "line", "lines") + ", not " +
                                    std::to_string(rows_.size()));
    std::vector<std::string_view> names(order.size());
    for (std::size_t row = 0; row < order.size(); ++row) names[order[row]] = cell(row, 0);
    notes_.add("took each row for the cluster of the next vertex");
    return clustering_named(names, graph_, notes_);
  }

  Clustering from_two_columns() {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const std::size_t count = rows_[row].end - start_of(row);
      const bool may_have_empty_cells =
          !table_.header.cells.empty() && rows_[row].cell_count >= width_;
      if (width_ < 2 || count > width_ || (count < width_ && !may_have_empty_cells))
        throw InputError(place_of(row) + "expected " +
                         (width_ <= 2 ? "'label cluster'" : counted(width_, "cell", "cells")) +
                         ", found " + counted(count, "cell", "cells"));
    }
    width_ = std::max<std::size_t>(width_, 2);
    const Columns named = named_cluster_columns();
    const std::vector<Listing> listings = full_listings(named);
    std::optional<Clustering> found;
    std::string choice;
    for (const Listing& labels : listings) {
      for (const std::size_t clusters : named.empty() ? other_columns(labels.column) : named) {
        Notes remarks;
        const Clustering clustering = clustering_named(names_in(labels, clusters), graph_, remarks);
        const std::string columns = "the labels from " + table_.phrase_for(labels.column) +
                                    " and the clusters from " + table_.phrase_for(clusters);
        if (found && clusters_of(*found) != clusters_of(clustering))
          fail_on_two_readings(choice, columns);
        if (found) continue;
        found = clustering;
        choice = columns;
        if (width_ > 2 || labels.column > 0) notes_.add("took " + choice);
        notes_.append(remarks);
      }
    }
    if (!found)
      table_.place().fail_at(0, "no column seems to hold clusters; name one 'cluster' in a header");
    return std::move(*found);
  }

  [[noreturn]] void fail_on_two_readings(const std::string& one, const std::string& other) const {
    table_.place().fail_at(0, "it gives one clustering with " + one + ", and another with " +
                                  other + "; keep only two columns");
  }

  /// Splink keeps the records' own columns beside its `cluster_id`, so the surest name decides.
  Columns named_cluster_columns() const {
    const Cells header = table_.header.cells;
    if (const auto splinks = column_named(header, "clusterid")) return {*splinks};
    Columns sure;
    Columns likely;
    for (std::size_t column = 0; column < header.size(); ++column) {
      if (is_named(header[column], kNamesOfClusters)) sure.push_back(column);
      if (may_name_clusters(header[column])) likely.push_back(column);
    }
    return sure.empty() ? likely : sure;
  }

  /// Those that list every vertex. Of the columns that name any, those with a usual name count
  /// before the others and those before an index, so that a mistake among the labels does not make
  /// row numbers the labels.
  std::vector<Listing> full_listings(const Columns& clusters) const {
    const auto rank_of = [&](std::size_t column) {
      const std::string_view name = table_.header[column];
      if (width_ == 2) return 0;
      return is_named(name, "uniqueid")       ? 0
             : is_named(name, kNamesOfLabels) ? 1
             : names_index(name)              ? 3
                                              : 2;
    };
    std::vector<Listing> listings;
    for (int rank = 0;
         rank <= 3 &&
         std::ranges::all_of(listings, [](const Listing& one) { return one.vertices.empty(); });
         ++rank) {
      for (std::size_t column = 0; column < width_; ++column) {
        if (rank_of(column) == rank && std::ranges::count(clusters, column) == 0)
          listings.push_back(listing_of(column));
      }
    }
    if (listings.empty())
      table_.place().fail_at(0, "no column seems to hold labels; name one 'label' in a header");
    const std::string fault = std::ranges::max_element(listings, {}, [](const Listing& one) {
                                return std::set(one.vertices.begin(), one.vertices.end()).size();
                              })->fault;
    std::erase_if(listings, [](const Listing& one) { return !one.fault.empty(); });
    if (listings.empty()) throw InputError(fault);
    // If both of two columns list every vertex, `label cluster` comes first.
    if (width_ == 2) listings.resize(1);
    return listings;
  }

  Listing listing_of(std::size_t column) const {
    const std::optional<std::size_t> source = column_named(table_.header.cells, "sourcedataset");
    Listing listing{column};
    std::vector<bool> is_listed(graph_.labels.size());
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const std::string_view id = cell(row, column);
      std::optional<Vertex> vertex =
          source ? graph_.labels.find(qualified_label(cell(row, *source), id)) : std::nullopt;
      if (!vertex) vertex = vertex_of_either_table(graph_.labels, id);
      if (!vertex && listing.fault.empty()) listing.fault = place_of(row) + not_a_vertex(id);
      if (!vertex) continue;
      listing.vertices.push_back(*vertex);
      is_listed[*vertex] = true;
    }
    if (const auto gap = std::find(is_listed.begin(), is_listed.end(), false);
        gap != is_listed.end() && listing.fault.empty())
      listing.fault = no_cluster_for(static_cast<Vertex>(gap - is_listed.begin()));
    return listing;
  }

  /// Beside that of the labels: all that are no index, no copy of it and no scores.
  Columns other_columns(std::size_t labels) const {
    Columns others;
    for (std::size_t column = 0; column < width_; ++column) {
      bool is_copy = true;
      bool has_scores = false;
      for (std::size_t row = 0; row < rows_.size(); ++row) {
        is_copy = is_copy && (cell(row, column).empty() || cell(row, column) == cell(row, labels));
        has_scores = has_scores || is_fractional(cell(row, column));
      }
      const bool is_index = !table_.header.cells.empty() && names_index(table_.header[column]);
      if (column != labels && (width_ == 2 || !(is_copy || has_scores || is_index)))
        others.push_back(column);
    }
    return others;
  }

  std::vector<std::string_view> names_in(const Listing& labels, std::size_t column) const {
    std::vector<std::string_view> names(graph_.labels.size());
    for (std::size_t row = rows_.size(); row-- > 0;)
      names[labels.vertices[row]] = cell(row, column);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const Vertex vertex = labels.vertices[row];
      if (names[vertex] != cell(row, column))
        throw InputError(place_of(row) + "vertex " + excerpt(graph_.labels[vertex]) +
                         " is already in another cluster");
    }
    return names;
  }

  std::string no_cluster_for(Vertex vertex) const {
    return table_.place().name() + ": vertex " + excerpt(graph_.labels[vertex]) +
           " has no cluster; list every vertex";
  }

  const Table& table_;
  const LabelledInstance& graph_;
  Notes& notes_;
  std::size_t width_;
  Interner texts_;
  std::vector<std::int32_t> cells_;
  std::vector<StoredRow> rows_;
};

}  // namespace

Clustering clustering_in(Table& table, const LabelledInstance& graph, Notes& notes) {
  return ClusteringReader(table, graph, notes).read();
}

Clustering clustering_named(const std::vector<std::string_view>& names,
                            const LabelledInstance& graph, Notes& notes) {
  Interner numbers;
  Clustering clustering;
  clustering.reserve(names.size());
  for (const std::string_view name : names) clustering.push_back(numbers.number_of(name));
  std::vector<bool> is_noise(numbers.size());
  // If each cluster is named after one of its members, -1 is such a name too.
  bool names_members = true;
  for (std::size_t number = 0; number < numbers.size(); ++number) {
    is_noise[number] = means_no_cluster(numbers[number]);
    const auto member = names_members ? find_label(graph.labels, numbers[number]) : std::nullopt;
    names_members = member && clustering[*member] == number;
  }
  if (names_members || graph.text.noise == "cluster") return clustering;

  std::vector<std::size_t> members(numbers.size());
  auto unused = static_cast<std::int32_t>(numbers.size());
  for (std::int32_t& cluster : clustering) {
    // The first member keeps the number, so that all numbers stay below the count of vertices.
    if (is_noise[cluster] && members[cluster]++ > 0) cluster = unused++;
  }
  for (std::size_t number = 0; number < numbers.size(); ++number) {
    if (!is_noise[number]) continue;
    notes.add(
        "took " + (numbers[number].empty() ? "an empty cell" : excerpt(numbers[number])) +
        " to mean no cluster, which gives " + counted(members[number], "singleton", "singletons") +
        (graph.text.noise.empty() ? " (" + mention("noise", "cluster") + " makes it a cluster)"
                                  : ""));
  }
  return clustering;
}

bool names_labels_and_clusters(Cells row) {
  return column_named(row, kNamesOfLabels) && column_named(row, kNamesOfClusters);
}

}  // namespace clustercert
