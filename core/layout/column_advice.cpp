#include "core/layout/column_advice.hpp"

#include <algorithm>

#include "clustercert/mention.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/layout/advice.hpp"

namespace clustercert {
namespace {

using Columns = std::vector<std::size_t>;

/// A message stays readable with so many names.
constexpr std::size_t kMostListed = 12;

template <class Name>
std::string listed(const Columns& columns, const Name& name) {
  std::string text;
  for (std::size_t i = 0; i < std::min(columns.size(), kMostListed); ++i)
    text += (i == 0 ? "" : ", ") + name(columns[i]);
  return columns.size() > kMostListed ? text + ", ..." : text;
}

bool holds_weights(const std::vector<std::string>& cells) {
  return std::ranges::any_of(cells, looks_like_weight) &&
         std::ranges::all_of(cells, [](const std::string& cell) {
           return looks_like_weight(cell) || spells_missing(cell);
         });
}

/// Such as 1 for a match and 0 for none.
bool holds_flags(const std::vector<std::string>& cells) {
  return std::ranges::count(cells, "0") > 0 &&
         std::ranges::all_of(cells,
                             [](const std::string& cell) { return cell == "0" || cell == "1"; });
}

/// Sorts a header's columns into those that may hold labels and those that may hold weights.
class Candidates {
 public:
  explicit Candidates(const HeaderTable& table)
      : table_(table), pairs_(paired_columns(table.names())) {
    const Fields names = table.names();
    if (const auto named = label_columns(names); named && std::ranges::count(pairs_, *named) == 0)
      pairs_.insert(pairs_.begin(), *named);
    std::vector<bool> is_paired(names.size());
    for (const auto& [first, second] : pairs_) is_paired[first] = is_paired[second] = true;
    Columns others;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (is_paired[i] || table.is_no_weight(i)) continue;
      // Without names for them, the labels come first, and may be numbers.
      const bool is_taken_for_label = pairs_.empty() && others.size() < 2 && !is_score(i);
      (holds_weights(table.cells(i)) && !is_taken_for_label ? weights_ : others).push_back(i);
    }
    if (pairs_.empty() && others.size() == 2) pairs_.emplace_back(others[0], others[1]);
    if (pairs_.empty()) unpaired_ = std::move(others);
  }

  std::string description() const {
    const auto name = [&](std::size_t column) { return excerpt(table_.names()[column]); };
    Columns labels = unpaired_;
    for (const auto& [first, second] : pairs_) labels.insert(labels.end(), {first, second});
    return "the columns are in doubt: " +
           (labels.empty() ? "none seems to hold labels"
                           : "labels may be in " + listed(labels, name)) +
           (weights_.empty() ? "" : ", and weights in " + listed(weights_, name));
  }

  std::optional<Ends> ends() const {
    return pairs_.empty() ? std::nullopt : std::optional(pairs_[0]);
  }

  /// The likeliest: by its name, by a threshold among its values, and by values that differ.
  std::optional<std::size_t> weight(const ReadOptions& options) const {
    const auto merit = [&](std::size_t column) {
      const std::vector<std::string> cells = table_.cells(column);
      return std::tuple(names_distance(table_.names()[column]) == options.distances,
                        is_score(column), surround(cells, options.threshold),
                        std::ranges::count(cells, cells[0]) < std::ssize(cells));
    };
    if (weights_.empty()) return std::nullopt;
    return *std::ranges::max_element(weights_, {}, merit);
  }

  /// Whether going without weights would lose more than the user can see.
  bool has_telling_weights() const {
    return std::ranges::any_of(weights_, [&](std::size_t column) {
      return holds_flags(table_.cells(column)) || is_score(column) ||
             names_distance(table_.names()[column]) ||
             std::ranges::any_of(table_.cells(column), looks_negative);
    });
  }

 private:
  bool is_score(std::size_t column) const {
    return names_score(table_.names()[column]) || weight_column(table_.names().subspan(column, 1));
  }

  static bool surround(const std::vector<std::string>& cells, const std::string& threshold) {
    const std::optional<mpq_class> middle = parse_number(threshold);
    const auto has_side = [&](int side) {
      return std::ranges::any_of(cells, [&](const std::string& cell) {
        const std::optional<mpq_class> value = parse_number(cell);
        return value && sgn(*value - *middle) == side;
      });
    };
    return middle && has_side(1) && has_side(-1);
  }

  const HeaderTable& table_;
  std::vector<Ends> pairs_;
  Columns unpaired_;
  Columns weights_;
};

}  // namespace

std::string doubt_on_columns(const HeaderTable& table, const ReadOptions& options) {
  if (column_named(table.names(), {"suid"}) && column_named(table.names(), {"sharedname"}) &&
      !label_columns(table.names()))
    return "Cytoscape's table of edges has both labels in its column 'name', as in 'a (interacts "
           "with) b'; split that column in two";
  if (table.index_width() == 0 && table.names().size() > 2 && looks_numeric(table.names()[2]) &&
      options.skip_rows.empty())
    return "this row may be an edge or a header; pass " + mention("skip-rows", "0") +
           " if it is an edge, or " + mention("columns") + " if it is a header";
  const Candidates candidates(table);
  const std::optional<Ends> ends = candidates.ends();
  if (!ends)
    return candidates.description() + "; pass " + mention("columns") +
           " with two columns of labels, and any of weights";
  const std::optional<std::size_t> weight = candidates.weight(options);
  if (weight && names_distance(table.names()[*weight]) && !options.distances) {
    return "the column " + excerpt(table.names()[*weight]) +
           " seems to hold distances, but larger values attract; pass " +
           flags_for_distances(options) + ", and " + table.flag_for(*ends, weight);
  }
  if (weight && options.threshold.empty() && holds_flags(table.cells(*weight)))
    return candidates.description() + "; pass " + table.flag_for(*ends, weight) + ", and " +
           mention("threshold", "0.5") + " if 0 means apart";
  const bool may_go_without =
      weight && options.threshold.empty() && !candidates.has_telling_weights();
  return candidates.description() + "; pass " + table.flag_for(*ends, weight) +
         (may_go_without ? ", or " + table.flag_for(*ends, {}) + " to go without weights"
                         : ", or the columns that you mean");
}

std::string doubt_on_wide_rows(std::span<const EarlyRow> rows, const ReadOptions& options) {
  constexpr std::size_t kBlastWidth = 12;
  const std::size_t width = without_margin(rows[0]).size();
  Columns numeric;
  for (std::size_t column = 2; column < width; ++column) {
    const auto has_number = [&](const EarlyRow& row) {
      const Fields cells = without_margin(row);
      return cells.size() != width || looks_like_weight(cells[column]);
    };
    if (std::ranges::all_of(rows, has_number)) numeric.push_back(column);
  }
  const std::string start = "the rows have " + std::to_string(width) + " fields and no header";
  if (width == kBlastWidth && numeric.size() == width - 2)
    return start + ", as BLAST's do; pass " + mention("columns", "1,2,12") +
           " for the bit score, or " + mention("columns", "1,2,3") + " for the identity";
  const std::string numbers =
      listed(numeric, [](std::size_t column) { return std::to_string(column + 1); });
  return start + (numeric.empty() ? "" : ", with numbers in the columns " + numbers) +
         advice({{false, mention("columns", numeric.empty() ? "I,J" : "I,J,K") +
                             " for the labels and any weight"},
                 {!options.skip_rows.empty(), mention("skip-rows") + " for a title"},
                 {!options.format.empty() || numeric.size() < width - 2 ||
                      !looks_numeric(without_margin(rows[0])[1]),
                  mention("format", "matrix")}});
}

}  // namespace clustercert
