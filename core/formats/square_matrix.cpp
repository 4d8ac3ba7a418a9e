// A square matrix as a table, with or without names for its rows and columns, or below its size as
// PHYLIP has it. It may hold only one triangle.
#include <algorithm>
#include <map>

#include "clustercert/errors.hpp"
#include "core/formats/dense_matrix.hpp"
#include "core/formats/formats.hpp"
#include "core/io/text.hpp"
#include "core/layout/advice.hpp"
#include "core/layout/matrix_shape.hpp"

namespace clustercert {
namespace {

/// Which cells each row has. The first row shows it.
class RowSpans {
 public:
  RowSpans(std::size_t size, std::size_t first_length) : size_(size), first_length_(first_length) {}

  bool is_square() const { return first_length_ >= size_; }
  std::size_t start(std::size_t row) const { return is_square() || is_lower() ? 0 : row + 1; }
  std::size_t length(std::size_t row) const {
    if (is_square()) return size_;
    return is_lower() ? first_length_ + row : size_ - 1 - row;
  }

 private:
  /// With its diagonal or without.
  bool is_lower() const { return first_length_ <= 1; }

  std::size_t size_;
  std::size_t first_length_;
};

class MatrixReader {
 public:
  MatrixReader(LineReader& lines, const MatrixShape& shape, const ReadOptions& options)
      : lines_(lines),
        shape_(shape),
        table_(lines, options.text),
        matrix_(shape.size, lines),
        names_(shape.column_names) {
    for (std::size_t i = 0; shape.names_agree && i < names_.size(); ++i)
      places_.emplace(names_[i], i);
    if (shape.has_row_names) names_.resize(shape.size);
  }

  ListedGraph read(const ReadOptions& options) && {
    if (shape_.heading) table_.skip_through(*shape_.heading);
    table_.read_as_grid(shape_.separator, shape_.margin);
    if (shape_.title_rows > 0)
      graph_.notes.add_on_dropped_row("skipped " + counted(shape_.title_rows, "row", "rows") +
                                      " of title");
    const std::string promise = "the matrix has " + counted(shape_.size, "column", "columns");
    std::size_t count = 0;
    for (; table_.next(); ++count) {
      if (count == shape_.size) table_.fail(promise + ", but more rows");
      read_row(count);
    }
    if (count < shape_.size)
      table_.fail(promise + ", but the file ends after " + counted(count, "row", "rows") +
                  "; it may be cut short");
    note_commented_rows();
    matrix_.list_pairs(graph_, options);
    name_vertices();
    return std::move(graph_);
  }

 private:
  void read_row(std::size_t index) {
    const std::size_t skipped = shape_.has_row_names ? 1 : 0;
    const std::size_t values = table_.fields().size() - skipped;
    const std::size_t cells = table_.cell_count() - skipped;
    if (!spans_) spans_.emplace(shape_.size, cells);
    const std::size_t place = place_of_row(index);
    const std::size_t length = spans_->length(index);
    if (values > length || cells < length)
      table_.fail("this row of the matrix should have " + counted(length, "value", "values") +
                  ", but has " + std::to_string(values));
    DenseMatrix::Row& row = matrix_.row(place);
    row = {spans_->start(index), {}, lines_.line_number()};
    row.cells.reserve(values);
    for (std::size_t i = 0; i < values; ++i) {
      const std::string_view cell = table_.fields()[skipped + i];
      const bool is_skipped = is_vacant(cell) || (row.start + i == place && !looks_numeric(cell));
      row.cells.push_back(is_skipped ? DenseMatrix::kVacant
                                     : graph_.weight_in(table_, skipped + i));
    }
  }

  std::size_t place_of_row(std::size_t index) {
    if (!shape_.has_row_names) return index;
    const std::string name(table_.text(0));
    if (!shape_.names_agree) {
      names_[index] = name;
      return index;
    }
    const auto found = places_.find(name);
    if (found == places_.end() || matrix_.row(found->second).line != 0)
      table_.fail(excerpt(name) +
                  (found == places_.end() ? " names a row but no column" : " names two rows"));
    if (found->second != index && !spans_->is_square())
      table_.fail("the rows of a triangle must be in the order of the columns");
    return found->second;
  }

  /// Names, or a row whose name starts with a comment's mark.
  void note_commented_rows() {
    for (const Comment& comment : table_.comments()) {
      const std::size_t width = fields_of(comment, shape_.separator).size();
      if (width == shape_.size || width == shape_.size + 1 ||
          (names_.empty() && comment.line + 1 == matrix_.row(0).line))
        return graph_.notes.add_on_dropped_row("skipped line " + std::to_string(comment.line) +
                                               " as a comment, though it may hold names or values");
    }
  }

  void name_vertices() {
    if (shape_.has_row_names && !shape_.names_agree && !shape_.column_names.empty())
      graph_.notes.add("took the rows' names for the columns too, whose own differ");
    graph_.labels = Labels(static_cast<Vertex>(shape_.size));
    if (names_.empty()) return;
    const bool is_usable = std::ranges::none_of(names_, [](const std::string& name) {
      return name.empty() || name.find('\n') != std::string::npos;
    });
    if (!is_usable || !graph_.rename(std::move(names_)))
      throw InputError(lines_.name() +
                       ": the matrix needs a different name, on one line, for each row and column");
  }

  LineReader& lines_;
  const MatrixShape& shape_;
  TableReader table_;
  DenseMatrix matrix_;
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> places_;
  std::optional<RowSpans> spans_;
  ListedGraph graph_;
};

}  // namespace

ListedGraph read_square_matrix(LineReader& lines, const ReadOptions& options) {
  const std::optional<MatrixShape> shape =
      find_matrix_shape(lines, options, !options.format.empty());
  if (!shape)
    lines.fail("expected as many rows of numbers as columns, with or without names" +
               advice({{!options.skip_rows.empty(), mention("skip-rows") + " for a title"}}));
  ListedGraph graph = MatrixReader(lines, *shape, options).read(options);
  // Such narrow rows fit an edge list too.
  if (options.format.empty() && shape->size <= 4 && !shape->heading) {
    graph.earlier_reading = {"format", "edges"};
    graph.notes.add("took the rows for a matrix (" + mention("format", "edges") + " reads edges)");
  }
  return graph;
}

}  // namespace clustercert
