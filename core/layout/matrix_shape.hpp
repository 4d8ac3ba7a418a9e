#pragma once

#include <optional>
#include <string>
#include <vector>

#include "clustercert/read_options.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// How a table holds a square matrix.
struct MatrixShape {
  /// The last row above the values: a title, a count or the columns' names.
  std::optional<EarlyRow> heading;
  std::size_t title_rows = 0;
  char separator = ' ';
  std::size_t margin = 0;  ///< the empty columns at the left
  std::size_t size = 0;
  std::vector<std::string> column_names;  ///< empty if there are none
  bool has_row_names = false;
  /// Whether the rows have the columns' names, in any order.
  bool names_agree = false;
};

/// None unless the first rows fit a matrix. If it is not `asked` for, they must also show that it
/// is no edge list: by equal names for rows and columns, by symmetry, or by their diagonal.
std::optional<MatrixShape> find_matrix_shape(LineReader& lines, const ReadOptions& options,
                                             bool is_asked);

/// Adds a note if the rows of an edge list may as well be a matrix.
void note_square_table(std::span<const EarlyRow> rows, const ReadOptions& options, Notes& notes);

/// A cell without a value. People also write a dash for the diagonal or for a triangle.
bool is_vacant(std::string_view cell);

/// Whether two entries differ by no more than floats of 32 bits, or six printed digits, may.
/// `scale` is the matrix's largest absolute entry.
bool are_equal_but_for_rounding(const mpq_class& a, const mpq_class& b, const mpq_class& scale);

}  // namespace clustercert
