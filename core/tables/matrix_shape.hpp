// Whether the first rows of a table are those of a square matrix, and how it is laid out.
#pragma once

#include <gmpxx.h>

#include <optional>

#include "clustercert/read_options.hpp"
#include "core/tables/text_table.hpp"

namespace clustercert {

struct MatrixShape {
  /// The first row above the values, after any title.
  enum class Top { kNone, kSize, kNames };

  Top top = Top::kNone;
  std::size_t size = 0;
  bool has_row_names = false;
  /// Whether the rows have the columns' names, in any order.
  bool names_agree = false;
  std::size_t title_rows = 0;
};

/// None unless the sample fits a matrix. Without --format, it must also show that it is no edge
/// list: by equal names for rows and columns, by symmetry, or by its diagonal.
std::optional<MatrixShape> find_matrix_shape(const TextTable& table, const ReadOptions& options);

/// Whether all the rows of a small edge list have a trait of a matrix too.
bool may_be_matrix(std::span<const Row> rows);

/// A cell without a value. People also write a dash for the diagonal or for a triangle.
bool is_vacant(std::string_view cell);
bool is_cell_of_matrix(std::string_view cell);

/// Whether two entries differ by no more than floats of 32 bits, or six printed digits, may.
/// `scale` is the matrix's largest absolute entry.
bool are_equal_but_for_rounding(const mpq_class& a, const mpq_class& b, const mpq_class& scale);

}  // namespace clustercert
