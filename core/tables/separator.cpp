#include "core/tables/separator.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/tables/cell_numbers.hpp"
#include "core/tables/column_names.hpp"
#include "core/tables/text_table.hpp"

namespace clustercert {
namespace {

struct SeparatorName {
  char separator;
  std::string_view name;
};

constexpr std::array<SeparatorName, 5> kSeparators{
    {{',', "comma"}, {';', "semicolon"}, {' ', "blank"}, {'|', "bar"}, {'\t', "tab"}}};

std::string flag_for(char separator) {
  return mention("separator",
                 std::ranges::find(kSeparators, separator, &SeparatorName::separator)->name);
}

std::vector<Row> rows_below(LineReader& lines, char separator, std::size_t skipped) {
  std::vector<Row> rows = first_rows(lines, separator, skipped + Table::kSampledRows);
  // A header alone still shows the separator.
  if (!rows.empty()) rows.erase(rows.begin(), rows.begin() + std::min(skipped, rows.size() - 1));
  return rows;
}

bool is_split_by(const Row& row, char separator) {
  if (separator == ' ') return row.cells.size() > 1;
  // A comment, or networkx's attributes, may follow the cells of a row between blanks.
  const std::string_view first = row[0];
  return row.text.find(separator) != std::string::npos && first != row.text &&
         (row.cells.size() > 1 || row.text.ends_with(separator)) &&
         first.find(" # ") == std::string_view::npos && first.find(" {'") == std::string_view::npos;
}

/// How well a separator fits the first rows. The lower half counts most, since the upper may hold a
/// title.
struct Fit {
  bool has_known_header = false;
  bool only_ends_rows = false;
  double lower_share = 0;
  double share = 0;

  Fit(char separator, LineReader& lines, std::size_t skipped) {
    if (lines.preview().find(separator) == std::string_view::npos) return;
    const std::vector<Row> rows = rows_below(lines, separator, skipped);
    if (rows.empty()) return;
    only_ends_rows = std::ranges::all_of(rows, [](const Row& row) { return row.cells.size() < 2; });
    const auto share_in = [&](std::span<const Row> part) {
      const auto is_split = [&](const Row& row) { return is_split_by(row, separator); };
      return static_cast<double>(std::ranges::count_if(part, is_split)) /
             static_cast<double>(part.size());
    };
    share = share_in(rows);
    lower_share = share_in(std::span(rows).subspan(rows.size() / 2));
    has_known_header = lower_share == 1 && !known_label_columns(rows[0].cells).empty();
  }

  bool splits_most() const { return 2 * share >= 1; }
};

/// Whether rows of two labels are edges at another separator too. Labels often hold blanks, and
/// anything at all between tabs, so only a weight makes those a rival.
bool is_rival(char rival, char own, std::span<const Row> rows) {
  const std::size_t width = cells_of(rows[0].text, rival).size();
  return std::ranges::all_of(rows, [&](const Row& row) {
    const std::vector<std::string> cells = cells_of(row.text, rival);
    if (row.cells.size() != 2 || cells.size() != width || cells == row.cells) return false;
    // As in `Smith, J`.
    if (rival == ',' && own != ' ' && row.text.find(", ") != std::string::npos) return false;
    if (width == 2) return rival != ' ' && rival != '\t' && own != '\t';
    return (width == 3 || width == 4) && looks_like_weight(cells[2]);
  });
}

}  // namespace

char separator_of(LineReader& lines, const ReadOptions& options) {
  for (const auto& [separator, name] : kSeparators) {
    if (options.separator == name || options.separator == std::string(1, separator))
      return separator;
  }
  if (!options.separator.empty())
    throw InputError(mention("separator") + " takes comma, semicolon, tab, blank or bar, not " +
                     excerpt(options.separator));
  const std::size_t skipped = asked_skip(options);
  std::map<char, Fit> fits;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    if (fits.try_emplace(separator, separator, lines, skipped).first->second.has_known_header)
      return separator;
  }
  constexpr std::array kUsual{'\t', ';', ','};
  const char best = *std::ranges::max_element(kUsual, {}, [&](char separator) {
    const Fit& fit = fits.at(separator);
    return std::tuple(fit.splits_most(), !fit.only_ends_rows, fit.lower_share == 1);
  });
  if (fits.at(best).splits_most()) return best;
  if (fits.at('\t').share > 0) return '\t';
  return fits.at('|').splits_most() && !fits.at(' ').splits_most() ? '|' : ' ';
}

char unrivalled_separator_of(LineReader& lines, const ReadOptions& options) {
  const char own = separator_of(lines, options);
  if (!options.separator.empty()) return own;
  const std::vector<Row> rows = rows_below(lines, own, asked_skip(options));
  const auto is_header = [](const Row& row) { return !known_label_columns(row.cells).empty(); };
  if (rows.empty() || std::ranges::any_of(rows, is_header)) return own;
  // The upper half may hold a heading.
  const auto lower_half = std::span(rows).subspan(rows.size() / 2);
  for (const auto& [rival, name] : kSeparators) {
    if (!is_rival(rival, own, lower_half)) continue;
    if (own == ',' && options.text.decimal == "comma") return rival;
    lines.fail_at(lower_half[0].line,
                  "two separators fit the rows; pass " + flag_for(own) + " or " + flag_for(rival));
  }
  return own;
}

std::size_t asked_skip(const ReadOptions& options) {
  constexpr std::int64_t kMostSkipped = 1000;
  const std::int64_t asked =
      options.skip_rows.empty() ? 0 : parse_int64(options.skip_rows).value_or(-1);
  if (asked < 0 || asked > kMostSkipped)
    throw InputError(mention("skip-rows") + " takes a number from 0 to " +
                     std::to_string(kMostSkipped) + ", not " + excerpt(options.skip_rows));
  return asked;
}

}  // namespace clustercert
