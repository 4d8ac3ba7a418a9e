#include "core/layout/matrix_shape.hpp"

#include <algorithm>
#include <set>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/layout/column_names.hpp"
#include "core/layout/heading.hpp"
#include "core/layout/separator.hpp"

namespace clustercert {
namespace {

/// More rows than any table of scores has columns, so that such a table shows that it is not
/// square.
constexpr std::size_t kSampledRows = 64;
/// The side of the corner whose symmetry is tested.
constexpr std::size_t kCorner = 8;
/// An edge list that needs no --columns has no more fields.
constexpr std::size_t kWidestEdge = 4;

std::optional<mpq_class> value_in(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  try {
    return CellNumbers("point").value_of(cell, ' ');
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// What the top left corner of a block of values has in common with a graph's matrix.
struct Likeness {
  bool is_symmetric = true;
  bool has_plain_diagonal = true;  ///< one value: 0, 1, 100 or none
  bool is_binary = true;
  bool has_fraction_for_label = false;

  explicit Likeness(const std::vector<Fields>& block) {
    const std::size_t side = std::min(block.size(), kCorner);
    const auto value = [&](std::size_t row, std::size_t column) {
      return column < block[row].size() ? value_in(block[row][column]) : std::nullopt;
    };
    const std::optional<mpq_class> diagonal = value(0, 0);
    has_plain_diagonal = !diagonal || *diagonal == 0 || *diagonal == 1 || *diagonal == 100;
    for (std::size_t i = 0; i < side; ++i) {
      for (std::size_t j = 0; j < side; ++j) {
        const std::optional<mpq_class> entry = value(i, j);
        const std::optional<mpq_class> mirror = i == j ? diagonal : value(j, i);
        const bool agrees =
            entry && mirror ? are_equal_but_for_rounding(*entry, *mirror, 1) : entry == mirror;
        if (!agrees) (i == j ? has_plain_diagonal : is_symmetric) = false;
        if (entry && *entry != 0 && *entry != 1) is_binary = false;
        if (entry && j < 2 && entry->get_den() != 1) has_fraction_for_label = true;
      }
    }
  }

  /// Up to four columns, the rows may be edges. With a plain diagonal and symmetry, those would be
  /// loops and one pair twice, which no one writes.
  bool shows_matrix(std::size_t size, bool is_too_wide_for_edges) const {
    if (size == 2) return is_symmetric && has_plain_diagonal && has_fraction_for_label;
    if (is_too_wide_for_edges || has_fraction_for_label) return is_symmetric || has_plain_diagonal;
    return has_plain_diagonal && (is_symmetric || is_binary);
  }
};

bool is_cell_of_matrix(const std::string& cell) {
  return is_vacant(cell) || looks_like_weight(cell);
}

/// Tries each way in which the first rows may be a matrix.
class ShapeFinder {
 public:
  /// `is_whole` says that the file has no more rows.
  ShapeFinder(std::span<const EarlyRow> rows, bool is_whole, bool is_asked)
      : rows_(rows), is_whole_(is_whole), is_asked_(is_asked) {
    shape_.margin = SIZE_MAX;
    for (const EarlyRow& row : rows)
      shape_.margin = std::min(shape_.margin, row.fields.size() - without_margin(row).size());
    // The first row of a triangle has one field, and so no separator.
    shape_.separator = rows.back().separator;
  }

  std::optional<MatrixShape> find() {
    const Fields top = cells(0);
    if (shape_.separator == 0) return std::nullopt;
    if (const auto count = top.size() == 1 ? parse_int64(top[0]) : std::nullopt)
      return below_count(*count);
    if (starts_with_its_names(top)) return shape_;
    if (!label_columns(top) || top.size() > kWidestEdge || is_asked_) {
      // A symmetric matrix without names has its first row in its first column too.
      const bool has_corner = !looks_like_weight(top[0]);
      if ((has_corner && fits_names(top.subspan(1), top[0].empty())) || fits_names(top, false))
        return shape_;
      const bool has_word = !std::ranges::all_of(top, is_cell_of_matrix);
      const bool may_be_header =
          has_word || top[0].empty() || counts_up(top, 0) || counts_up(top, 1);
      if (may_be_header && (fits(top.subspan(1), top.size() - 1, true) ||
                            fits(top, top.size(), true) || fits(top, top.size(), false)))
        return shape_;
    }
    if (fits({}, top.size(), false) || fits({}, top.size() - 1, true)) return shape_;
    return std::nullopt;
  }

 private:
  Fields cells(std::size_t row) const { return Fields(rows_[row].fields).subspan(shape_.margin); }

  /// The values below the first `skipped` rows; none unless they fit that size.
  std::vector<Fields> block_of(std::size_t skipped, std::size_t size, bool has_row_names) {
    const std::size_t count = rows_.size() - skipped;
    if (count > size || (is_whole_ && count < size && !is_asked_ && size <= kWidestEdge)) return {};
    std::vector<Fields> block;
    for (std::size_t row = skipped; row < rows_.size(); ++row) {
      const Fields values = block.emplace_back(cells(row).subspan(has_row_names ? 1 : 0));
      if (values.size() > size || !std::ranges::all_of(values, is_cell_of_matrix)) return {};
    }
    shape_.size = size;
    shape_.has_row_names = has_row_names;
    shape_.heading = skipped > 0 ? std::optional(rows_[0]) : std::nullopt;
    return block;
  }

  /// That leaves no doubt, so a later row that does not fit, such as a total, is a fault for the
  /// reader to name.
  bool starts_with_its_names(Fields top) {
    if (rows_.size() < 3 || top.size() < 3 || !top[0].empty() || looks_numeric(top[1]) ||
        cells(1)[0] != top[1] || cells(2)[0] != top[2])
      return false;
    shape_.heading = rows_[0];
    shape_.size = top.size() - 1;
    shape_.column_names.assign(top.begin() + 1, top.end());
    return shape_.has_row_names = shape_.names_agree = true;
  }

  bool fits_names(Fields names, bool has_empty_corner) {
    const std::set<std::string> known(names.begin(), names.end());
    std::set<std::string> seen;
    for (std::size_t row = 1; row < rows_.size(); ++row) {
      if (!known.contains(*seen.insert(cells(row)[0]).first)) return false;
    }
    // Numbers that repeat are the values of a matrix without names.
    const bool are_numbers = std::ranges::all_of(names, is_cell_of_matrix);
    if (are_numbers && (known.size() < names.size() || seen.size() + 1 < rows_.size()))
      return false;
    const std::vector<Fields> block = block_of(1, names.size(), true);
    if (block.empty()) return false;
    const bool has_full_row =
        std::ranges::any_of(block, [&](Fields row) { return row.size() == names.size(); });
    // The header of an edge list, or its first edge, may have the labels of the rows below.
    const bool has_words = !are_numbers && names.size() > 1;
    const bool is_clear = (has_words && (has_empty_corner || (has_full_row && names.size() > 2))) ||
                          (names.size() > kWidestEdge && (has_empty_corner || has_full_row));
    // Without a corner, the rows must be longer than the header.
    if (names.size() == cells(0).size() && !has_full_row) return false;
    if (!is_asked_ && !is_clear &&
        !(has_empty_corner && names.size() > 1 &&
          Likeness(block).shows_matrix(names.size(), true)) &&
        !(has_full_row && shows_matrix(block)))
      return false;
    shape_.column_names.assign(names.begin(), names.end());
    shape_.names_agree = true;
    return true;
  }

  bool shows_matrix(const std::vector<Fields>& block) const {
    const std::size_t width = shape_.size + (shape_.has_row_names ? 1 : 0);
    // A few rows of scores, which are no matrix that was cut short, have neither trait.
    return block.size() > 1 && Likeness(block).shows_matrix(shape_.size, width > kWidestEdge) &&
           (block.size() == shape_.size || block.size() > kWidestEdge || !is_whole_);
  }

  /// Without names that agree. An empty `header` is none.
  bool fits(Fields header, std::size_t size, bool has_row_names) {
    const std::vector<Fields> block = block_of(header.empty() ? 0 : 1, size, has_row_names);
    const auto is_full = [&](Fields row) { return row.size() + 1 >= size; };
    if (block.empty() || block[0].size() != size || !std::ranges::all_of(block, is_full))
      return false;
    const bool has_number_for_name = has_row_names && header.empty() && looks_numeric(cells(0)[0]);
    if (has_number_for_name && size < kWidestEdge && !is_asked_) return false;
    if (is_asked_ ? is_whole_ && block.size() != size : !shows_matrix(block)) return false;
    shape_.column_names.assign(header.begin(), header.end());
    return true;
  }

  /// PHYLIP: the count, and rows that start with their names. They may hold one triangle.
  std::optional<MatrixShape> below_count(std::int64_t count) {
    if (count < 1 || rows_.size() < 2) return std::nullopt;
    const auto size = static_cast<std::size_t>(count);
    const Fields first = cells(1);
    // Names and numbers in rows of one length below four are edges.
    const bool is_triangle =
        first.size() <= 2 && rows_.size() > 2 && cells(2).size() == first.size() + 1;
    const bool has_names = !looks_like_weight(first[0]) || first.size() == size + 1;
    const std::vector<Fields> block = block_of(1, size, has_names);
    if (block.empty()) return std::nullopt;
    const bool is_upper = has_names && block.size() > 1 && block[0].size() == block[1].size() + 1;
    const bool is_clear = has_names && !looks_like_weight(first[0]) && (is_triangle || is_upper);
    if (is_asked_ || is_clear || (block[0].size() == size && shows_matrix(block))) return shape_;
    return std::nullopt;
  }

  std::span<const EarlyRow> rows_;
  bool is_whole_;
  bool is_asked_;
  MatrixShape shape_;
};

bool may_be_matrix(std::span<const EarlyRow> rows) {
  if (rows.size() < 2 || rows.size() > kWidestEdge) return false;
  std::vector<std::vector<std::string>> split;
  for (const EarlyRow& row : rows) split.push_back(fields_at(row.text, rows[0].separator));
  std::vector<Fields> block;
  for (const Fields cells : split) {
    // The first cell may name the row.
    if (cells.size() != rows.size() && cells.size() != rows.size() + 1) return false;
    if (!std::ranges::all_of(block.emplace_back(cells.last(rows.size())), looks_numeric))
      return false;
  }
  const Likeness likeness(block);
  // Two rows have one of these traits by chance.
  return rows.size() == 2 ? likeness.is_symmetric && likeness.has_plain_diagonal
                          : likeness.is_symmetric || likeness.has_plain_diagonal;
}

}  // namespace

bool is_vacant(std::string_view cell) { return cell == "-" || spells_missing(cell); }

bool are_equal_but_for_rounding(const mpq_class& a, const mpq_class& b, const mpq_class& scale) {
  if (a.get_den() == 1 && b.get_den() == 1) return a == b;
  const mpq_class size =
      std::max({mpq_class(abs(a)), mpq_class(abs(b)), std::min<mpq_class>(scale, 1)});
  return abs(a - b) * 1'000'000 <= size;
}

std::optional<MatrixShape> find_matrix_shape(LineReader& lines, const ReadOptions& options,
                                             bool is_asked) {
  TableReader table(lines, options.text, asked_separator(options));
  table.keep_empty_cells();
  const std::size_t skipped = asked_skip(options);
  const std::vector<EarlyRow> rows = table.peek(skipped + kSampledRows);
  const bool is_whole = rows.size() < skipped + kSampledRows && lines.is_preview_whole();
  std::size_t titles = std::min(skipped, rows.size());
  const auto is_title = [&](const EarlyRow& row) {
    const Fields fields = without_margin(row);
    return fields.size() == 1 ? !looks_numeric(fields[0]) && !row.fields[0].empty()
                              : !have_one_separator(row, rows.back());
  };
  while (options.skip_rows.empty() && titles + 2 < rows.size() && is_title(rows[titles])) ++titles;
  if (titles == rows.size()) return std::nullopt;
  std::optional<MatrixShape> shape =
      ShapeFinder(std::span(rows).subspan(titles), is_whole, is_asked).find();
  if (!shape || titles == 0) return shape;
  shape->title_rows = titles;
  if (!shape->heading) shape->heading = rows[titles - 1];
  return shape;
}

void note_square_table(std::span<const EarlyRow> rows, const ReadOptions& options, Notes& notes) {
  // The first row may name the columns.
  if (options.format.empty() && !rows.empty() &&
      (may_be_matrix(rows) || may_be_matrix(rows.subspan(1))))
    notes.add("read a square table of numbers as edges (" + mention("format", "matrix") +
              " reads a matrix)");
}

}  // namespace clustercert
