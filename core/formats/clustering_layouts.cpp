#include "core/formats/clustering_layouts.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/formats/cluster_assignment.hpp"
#include "core/formats/clustering_columns.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// Each pair of columns costs a pass over the file. A table with more needs a better header.
constexpr std::size_t kMostColumnPairs = 100;
/// A message lists no more columns than fit on a line or two.
constexpr std::size_t kMostColumnsShown = 8;

/// Lets a text be read many times without a copy.
class BorrowedBytes final : public ByteSource {
 public:
  explicit BorrowedBytes(std::string_view text) : rest_(text) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

struct ClusteringReading {
  Clustering clustering = {};
  Notes notes = Notes();
  /// For a table: the columns that were read.
  std::string labels_from = {};
  std::string clusters_from = {};
};

void note_rows_above_clustering(std::span<const EarlyRow> heading, std::size_t width,
                                Notes& notes) {
  for (const EarlyRow& row : heading) {
    const std::span<const std::string> cells = without_margin(row);
    if (cells.empty()) continue;
    std::string note = "skipped line " + std::to_string(row.line) + ", from " + excerpt(cells[0]) +
                       ", as a heading";
    // A name such as `cluster_7` is rather a cluster's than a column's.
    const bool has_digit = cells.back().find_first_of("0123456789") != std::string::npos;
    const bool may_be_data = cells.size() == width && (has_digit || !names_clustering_column(row));
    may_be_data ? notes.add_on_dropped_row(std::move(note)) : notes.add(std::move(note));
  }
}

/// Such as 0.93, which is a score and no cluster's name.
bool is_fractional_cell(const std::string& cell) {
  const std::size_t mark = cell.find_first_of(".,");
  return mark != std::string::npos && mark == cell.find_last_of(".,") && looks_numeric(cell) &&
         cell.find_first_not_of('0', mark + 1) != std::string::npos;
}

std::string alternatives_text(const std::vector<std::string>& names) {
  std::vector<std::string> shown;
  std::string text;
  for (const std::string& name : names) {
    if (std::ranges::find(shown, name) != shown.end()) continue;
    if (shown.size() == kMostColumnsShown) return text + " or others";
    text.append(shown.empty() ? "" : " or ").append(name);
    shown.push_back(name);
  }
  return text;
}

class ClusteringLayouts {
 public:
  ClusteringLayouts(LineReader& lines, const LabelledInstance& graph)
      : graph_(graph),
        row_labels_(graph.labels),
        file_(lines.name()),
        lines_before_(lines.line_number()) {
    early_rows_ = TableReader(lines, graph.text).peek();
    // Standard input cannot be read twice.
    while (const auto line = lines.next()) text_.append(*line).push_back('\n');
  }

  ClusteringReading choose() {
    attempt("", [&] { read_plain(); });
    if (!readings_.empty()) return plain_with_any_rival();
    for (const ClusteringColumns& columns : clustering_columns(early_rows_, row_labels_)) {
      if (readings_.empty()) try_columns(columns);
    }
    attempt(" (read as one cluster a row)", [&] { read_cluster_rows(); });
    if (readings_.empty()) throw InputError(error_);
    for (const ClusteringReading& other : readings_) {
      if (!is_same_partition(other.clustering, readings_[0].clustering)) fail_on_disagreement();
    }
    return std::move(readings_[0]);
  }

 private:
  /// Only a wider header can offer another partition. If the second of two columns lists every
  /// vertex as well, both make singletons; as rows of clusters, each vertex would be listed twice.
  ClusteringReading plain_with_any_rival() {
    for (const ClusteringColumns& columns : columns_named_otherwise()) try_columns(columns);
    ClusteringReading& plain = readings_[0];
    for (const ClusteringReading& rival : std::span(readings_).subspan(1)) {
      if (is_same_partition(rival.clustering, plain.clustering)) continue;
      plain.notes.add("read the rows as 'label cluster', though the labels from " +
                      rival.labels_from + " and the clusters from " + rival.clusters_from +
                      " give other clusters (keep only those columns to get them)");
      break;
    }
    return std::move(plain);
  }

  std::vector<ClusteringColumns> columns_named_otherwise() {
    if (std::ranges::none_of(early_rows_,
                             [](const EarlyRow& row) { return row.fields.size() > 2; }))
      return {};
    std::vector<ClusteringColumns> guesses = clustering_columns(early_rows_, row_labels_);
    std::erase_if(guesses, [](const ClusteringColumns& columns) {
      if (!columns.are_clusters_named) return true;
      const std::size_t margin = columns.width - without_margin(columns.heading.back()).size();
      return std::ranges::binary_search(columns.clusters, margin + 1) ||
             columns.labels.size() * columns.clusters.size() > kMostColumnPairs;
    });
    return guesses;
  }

  LineReader from_start() const {
    return {std::make_unique<BorrowedBytes>(text_), file_, lines_before_};
  }

  /// Keeps the error of the first layout that fits the most rows.
  template <class Read>
  void attempt(const std::string& explanation, const Read& read) {
    fitting_rows_ = 0;
    try {
      read();
    } catch (const InputError& error) {
      if (!error_.empty() && fitting_rows_ <= rows_before_error_) return;
      error_ = error.marked() + explanation;
      rows_before_error_ = fitting_rows_;
    }
  }

  Vertex vertex_in(const TableReader& table, std::string_view label) const {
    const auto vertex = find_label(graph_.labels, label);
    if (!vertex) fail_on_unknown_label(table, label);
    return *vertex;
  }

  /// The splitter takes a row without a tab apart at its blanks, though it may be one label.
  std::span<const std::string_view> cells_in(const TableReader& table, char separator) {
    whole_row_ = table.row();
    const bool is_one_label = separator == '\t' && table.fields().size() > 1 &&
                              whole_row_.find('\t') == std::string_view::npos &&
                              find_label(graph_.labels, whole_row_);
    return is_one_label ? std::span<const std::string_view>(&whole_row_, 1) : table.fields();
  }

  void read_plain() {
    LineReader lines = from_start();
    TableReader table(lines, graph_.text);
    table.skip_until([&](std::span<const std::string> row) {
      return row.size() == 2 && (find_label(graph_.labels, row[0]) || looks_numeric(row[1]));
    });
    ClusteringReading reading;
    const auto skipped = std::ranges::count_if(
        early_rows_, [&](const EarlyRow& row) { return row.line <= lines.line_number(); });
    note_rows_above_clustering(std::span(early_rows_).first(skipped), 2, reading.notes);
    ClusterAssignment assignment(graph_);
    for (; table.next(); ++fitting_rows_) {
      const std::size_t width = table.fields().size();
      if (width != 2)
        table.fail("expected 'label cluster', found " + counted(width, "field", "fields"));
      assignment.assign(table, vertex_in(table, table.text(0)), table.text(1));
    }
    reading.clustering = assignment.finish(file_, reading.notes);
    readings_.push_back(std::move(reading));
  }

  void try_columns(const ClusteringColumns& columns) {
    if (columns.labels.size() * columns.clusters.size() > kMostColumnPairs) {
      throw InputError(file_ + ": the table has too many columns to try each; name two of them " +
                       "'label' and 'cluster' in a header, or keep only those two");
    }
    for (const LabelColumn& labels : columns.labels) {
      for (const std::size_t clusters : columns.clusters) {
        if (clusters == labels.column) continue;
        const bool is_plain = columns.width == 2 && labels.column == 0 &&
                              labels.naming == LabelColumn::Naming::kWholeLabel;
        const std::string choice = "the labels from " + columns.name_of(labels) +
                                   " and the clusters from " + columns.name_of(clusters);
        attempt(is_plain ? "" : " (with " + choice + ")",
                [&] { read_columns(columns, labels, clusters, is_plain ? "" : choice); });
      }
    }
  }

  void read_columns(const ClusteringColumns& columns, const LabelColumn& labels,
                    std::size_t clusters, const std::string& choice) {
    LineReader lines = from_start();
    TableReader table(lines, graph_.text);
    const char separator = columns.has_header ? columns.heading.back().separator : ' ';
    if (!columns.heading.empty()) table.skip_through(columns.heading.back());
    // Without a margin, since an index may hold the labels.
    if (columns.has_header) table.read_as_grid(separator, 0);
    // A header that names other columns than `label cluster` is evidence too.
    if (columns.are_clusters_named && !choice.empty()) ++fitting_rows_;
    ClusterAssignment assignment(graph_);
    bool repeats_labels = true;
    for (; table.next(); ++fitting_rows_) {
      const std::span<const std::string_view> row = cells_in(table, separator);
      if (row.size() > columns.width ||
          (row.size() < columns.width &&
           (!columns.has_header || table.cell_count() < columns.width))) {
        table.fail("expected " + counted(columns.width, "field", "fields") + ", found " +
                   std::to_string(row.size()));
      }
      const auto vertex = row_labels_.find(labels, row);
      if (!vertex) fail_on_unknown_label(table, RowLabels::label_in(labels, row));
      const std::string_view name =
          columns.has_header ? cell_of(row, clusters) : table.text(clusters);
      // Small numbers are labels and clusters alike, so a repeat speaks against a mere guess.
      if (assignment.has(*vertex) && columns.width == 2 && !columns.are_clusters_named)
        fitting_rows_ = 0;
      assignment.assign(table, *vertex, name);
      repeats_labels = repeats_labels && (name.empty() || name == cell_of(row, labels.column));
    }
    ClusteringReading reading{.labels_from = columns.name_of(labels),
                              .clusters_from = columns.name_of(clusters)};
    note_rows_above_clustering(columns.heading, columns.width, reading.notes);
    if (!choice.empty()) reading.notes.add("took " + choice);
    reading.clustering = assignment.finish(file_, reading.notes);
    if (columns.width > 2 && !columns.are_clusters_named &&
        (repeats_labels || std::ranges::any_of(assignment.names(), is_fractional_cell)))
      throw InputError(file_ +
                       ": no column seems to hold clusters; name one 'cluster' in a header");
    readings_.push_back(std::move(reading));
  }

  void read_cluster_rows() {
    // A row of one label has no separator to show.
    const auto separated =
        std::ranges::find_if(early_rows_, [](const EarlyRow& row) { return row.separator != ' '; });
    const char separator = separated == early_rows_.end() ? '\t' : separated->separator;
    LineReader lines = from_start();
    TableReader table(lines, graph_.text, separator);
    ClusterAssignment assignment(graph_);
    std::size_t widest = 0;
    for (; table.next(); ++fitting_rows_) {
      widest = std::max(widest, table.fields().size());
      const std::string name = std::to_string(fitting_rows_);
      for (const std::string_view label : cells_in(table, separator)) {
        const Vertex vertex = vertex_in(table, label);
        if (assignment.has(vertex)) {
          // Short rows with a repeat are rather `label cluster` with a mistake.
          if (widest <= 2) fitting_rows_ = 0;
          table.fail("vertex " + excerpt(label) + " is listed twice");
        }
        assignment.assign(table, vertex, name);
      }
    }
    ClusteringReading reading{.labels_from = "every column", .clusters_from = "the rows"};
    reading.notes.add("took each row for one cluster");
    reading.clustering = assignment.finish(file_, reading.notes);
    readings_.push_back(std::move(reading));
  }

  [[noreturn]] void fail_on_disagreement() const {
    std::vector<std::string> labels;
    std::vector<std::string> clusters;
    for (const ClusteringReading& reading : readings_) {
      labels.push_back(reading.labels_from);
      clusters.push_back(reading.clusters_from);
    }
    throw InputError(file_ + ": the labels may come from " + alternatives_text(labels) +
                     ", and the clusters from " + alternatives_text(clusters) +
                     "; keep only two columns, the graph's labels and their clusters");
  }

  const LabelledInstance& graph_;
  RowLabels row_labels_;
  std::string file_;
  std::uint64_t lines_before_;
  std::vector<EarlyRow> early_rows_;
  std::string text_;
  std::string_view whole_row_;
  std::vector<ClusteringReading> readings_;
  std::size_t fitting_rows_ = 0;
  std::string error_;
  std::size_t rows_before_error_ = 0;
};

}  // namespace

Clustering clustering_in_any_layout(LineReader& lines, const LabelledInstance& graph,
                                    Notes& notes) {
  ClusteringReading reading = ClusteringLayouts(lines, graph).choose();
  notes.append(reading.notes);
  return std::move(reading.clustering);
}

}  // namespace clustercert
