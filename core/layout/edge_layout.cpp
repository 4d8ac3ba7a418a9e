#include "core/layout/edge_layout.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"
#include "core/layout/advice.hpp"
#include "core/layout/columns.hpp"
#include "core/layout/heading.hpp"
#include "core/layout/matrix_shape.hpp"
#include "core/layout/separator.hpp"

namespace clustercert {
namespace {

/// A title and a header are told from the edges among so many rows.
constexpr std::size_t kRowsAroundHeading = 10;
/// Advice on columns looks at so many rows, so as not to miss a negative weight.
constexpr std::size_t kRowsForAdvice = 2000;

class LayoutFinder {
 public:
  LayoutFinder(const LineReader& lines, TableReader& table, const ReadOptions& options)
      : lines_(lines), table_(table), options_(options), skipped_(asked_skip(options)) {}

  EdgeLayout find() && {
    // A format's own first lines may have been read.
    layout_.has_heading = lines_.line_number() > 0;
    settle_separator(table_, skipped_, options_, lines_, layout_.notes);
    rows_ = table_.peek(skipped_ + kRowsAroundHeading);
    if (are_columns_named(options_)) {
      take_named_columns();
    } else {
      pass_heading();
    }
    heed_header(layout_, options_);
    table_.advise_on_margin(
        advice({{!options_.skip_rows.empty(), mention("skip-rows") + " for a title"},
                {!options_.columns.empty(), mention("columns")}}));
    return std::move(layout_);
  }

 private:
  using Rows = std::span<const EarlyRow>;

  /// The last comment above the rows, if it has a word for each of their columns.
  std::optional<EarlyRow> header_in_comment() const {
    const std::optional<Comment>& comment = table_.comment_above();
    if (!comment || rows_.empty() || skipped_ > 0 || rows_[0].separator == 0) return std::nullopt;
    const std::string text(trimmed(std::string_view(comment->text).substr(1)));
    const char separator = rows_[0].separator == '\t' && text.find('\t') == std::string::npos
                               ? ' '
                               : rows_[0].separator;
    EarlyRow row{comment->line, rows_[0].separator, fields_at(text, separator), false, text};
    const auto has_its_width = [&](const EarlyRow& other) {
      return other.fields.size() == row.fields.size();
    };
    if (!is_utf8(text) || std::ranges::none_of(rows_, has_its_width) ||
        without_margin(row).size() < 2 || std::ranges::any_of(row.fields, looks_numeric))
      return std::nullopt;
    return row;
  }

  void take_header(const EarlyRow& header) {
    table_.skip_header(header);
    layout_.header.assign(without_margin(header).begin(), without_margin(header).end());
    layout_.has_heading = layout_.is_header_certain = true;
  }

  bool has_asked_names(const EarlyRow& row) const {
    return std::ranges::all_of(asked_columns(options_), [&](const std::string& name) {
      return column_asked_for(without_margin(row), name).has_value();
    });
  }

  /// The first row that has each of the names once. Rows above it that are like it may be edges,
  /// unless --skip-rows has settled that.
  EarlyRow header_with_names() const {
    const bool is_placed = !options_.skip_rows.empty();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if ((is_placed && i + 1 != skipped_) || !has_asked_names(rows_[i])) continue;
      if (!is_placed && std::ranges::any_of(Rows(rows_).first(i), [&](const EarlyRow& row) {
            return are_alike(row, rows_[i]);
          }))
        lines_.fail_at(rows_[i].line,
                       "the rows above this header may be edges" + advice_on_heading(options_));
      return rows_[i];
    }
    const std::optional<EarlyRow> commented = header_in_comment();
    if (commented && has_asked_names(*commented)) return *commented;
    const EarlyRow* const likely =
        commented       ? &*commented
        : rows_.empty() ? nullptr
                        : &rows_[std::min(std::max<std::size_t>(skipped_, 1), rows_.size()) - 1];
    std::string found;
    for (const std::string& name : likely != nullptr ? without_margin(*likely) : Fields()) {
      if (found.size() < kLongestList) found += " " + excerpt(name);
    }
    lines_.fail_at(likely != nullptr ? likely->line : 1,
                   "found no header with each of the columns " + excerpt(options_.columns) +
                       " once" + (found.empty() ? "" : "; this row has" + found) +
                       "; numbers from 1 may stand for the names");
  }

  void take_named_columns() {
    const EarlyRow header = header_with_names();
    take_header(header);
    take_asked_columns(layout_, options_);
    const bool has_title =
        options_.skip_rows.empty() && !rows_.empty() && rows_[0].line < header.line;
    const std::string note = "took line " + std::to_string(header.line) + " for the header";
    has_title ? layout_.notes.add_on_dropped_row(note + " and skipped the rows above")
              : layout_.notes.add(note);
  }

  /// Fails where the names leave a doubt.
  void choose_by_names(const EarlyRow& header, Rows below) {
    std::vector<EarlyRow> rows{header};
    rows.insert(rows.end(), below.begin(), below.end());
    take_header(header);
    choose_columns(layout_, HeaderTable(rows), options_, lines_);
  }

  /// A comment may say anything. So it decides only where the places of the columns cannot, or
  /// where it clearly contradicts them.
  void heed_comment() {
    const std::optional<EarlyRow> header = header_in_comment();
    if (!header) return;
    const Fields names = without_margin(*header);
    const std::optional<Ends> ends = label_columns(names);
    const bool has_other_places = ends && (std::max(ends->first, ends->second) > 1 ||
                                           (names.size() > 2 && names_time(names[2])));
    const bool is_all_known =
        std::ranges::count_if(names, names_usual_column) + 2 >= std::ssize(names);
    if (names.size() > 4 || (has_other_places && is_all_known)) {
      layout_.notes.add(
          "took line " + std::to_string(header->line) + " for the header" +
          (names.size() > 4 ? "" : " (" + mention("columns", "1,2,3") + " goes by place)"));
      return choose_by_names(*header, rows_);
    }
    if (names.size() > 2 && names_distance(names[2]) && !options_.distances)
      layout_.notes.add("read " + excerpt(names[2]) + note_on_distances(options_));
  }

  void pass_heading() {
    const bool is_placed = !options_.skip_rows.empty();
    Heading heading = is_placed ? Heading{std::min(skipped_, rows_.size()), {}}
                                : find_heading(rows_, options_, lines_);
    layout_.guessed = std::move(heading.guessed);
    layout_.sample.assign(rows_.begin() + heading.length, rows_.end());
    if (!options_.columns.empty()) {
      take_asked_columns(layout_, options_);
      table_.keep_empty_cells();
    }
    if (options_.columns.empty()) note_square_table(layout_.sample, options_, layout_.notes);
    if (heading.length == 0) {
      if (options_.columns.empty()) heed_comment();
      return;
    }
    layout_.has_heading = true;
    const std::string note = "skipped " + counted(heading.length, "row", "rows") +
                             " of heading, from " + excerpt(without_margin(rows_[0])[0]);
    const bool is_only_header = heading.length == 1 && layout_.guessed.empty();
    is_placed || is_only_header ? layout_.notes.add(note) : layout_.notes.add_on_dropped_row(note);

    const Rows from_last = Rows(rows_).subspan(heading.length - 1);
    const EarlyRow& last = from_last[0];
    const bool fits_edges = from_last.size() > 1 && have_one_separator(last, from_last[1]) &&
                            last.fields.size() == from_last[1].fields.size();
    // Below --skip-rows, columns go by place unless their names are the usual ones.
    const bool is_header = usual_label_columns(last.fields) || heads_numbered_index(from_last) ||
                           (!is_placed && (label_columns(last.fields) ||
                                           (fits_edges && without_margin(last).size() > 1)));
    if (is_header && options_.columns.empty()) {
      const std::vector<EarlyRow> many =
          without_margin(last).size() > 2 ? table_.peek(kRowsForAdvice) : rows_;
      return choose_by_names(last, Rows(many).subspan(heading.length));
    }
    table_.skip_through(last);
    if (!is_header && !fits_edges) return;
    layout_.is_header_certain = is_header;
    // An empty first cell below a name is no margin.
    if (is_header && fits_edges && last.separator == from_last[1].separator &&
        !last.fields[0].empty())
      table_.read_as_grid(last.separator, 0);
    const auto names =
        Fields(last.fields)
            .last(without_margin(last).size() + HeaderTable(from_last).index_width());
    layout_.header.assign(names.begin(), names.end());
  }

  /// Of the names in a message, in bytes.
  static constexpr std::size_t kLongestList = 300;

  const LineReader& lines_;
  TableReader& table_;
  const ReadOptions& options_;
  std::size_t skipped_;
  std::vector<EarlyRow> rows_;
  EdgeLayout layout_;
};

}  // namespace

EdgeLayout find_edge_layout(const LineReader& lines, TableReader& table,
                            const ReadOptions& options) {
  return LayoutFinder(lines, table, options).find();
}

}  // namespace clustercert
