#include "core/tables/edge_layout.hpp"

#include <algorithm>
#include <array>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

using Fields = std::span<const std::string>;
using Ends = std::pair<std::size_t, std::size_t>;

std::optional<std::size_t> column_named(Fields header,
                                        std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(header, name, plain_word);
    if (found != header.end()) return found - header.begin();
  }
  return std::nullopt;
}

std::optional<std::size_t> weight_column(Fields header) {
  return column_named(header, {"weight", "weights", "w", "value", "sign", "score", "rating",
                               "similarity", "sim", "strength", "correlation", "probability"});
}

/// The two columns of labels, if the row is a header that names them as tools do.
std::optional<Ends> label_columns(Fields row) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 21> kNames{
      {{"source", "target"},
       {"from", "to"},
       {"src", "dst"},
       {"src", "dest"},
       {"src", "tgt"},
       {"source", "destination"},
       {"node1", "node2"},
       {"nodea", "nodeb"},
       {"vertex1", "vertex2"},
       {"id1", "id2"},
       {"ida", "idb"},
       {"fromnodeid", "tonodeid"},
       {"fromnode", "tonode"},
       {"fromid", "toid"},
       {"sourceid", "targetid"},
       {"sourcenode", "targetnode"},
       {"sourcename", "targetname"},
       {"fromname", "toname"},
       {"leftid", "rightid"},
       {"idl", "idr"},
       {"uniqueidl", "uniqueidr"}}};
  for (const auto& [one, other] : kNames) {
    const auto first = column_named(row, {one});
    const auto second = column_named(row, {other});
    if (first && second) return Ends(*first, *second);
  }
  return std::nullopt;
}

bool is_blank_separated(const EarlyRow& row) {
  return row.separator == ' ' || row.separator == '\t';
}

bool have_one_separator(const EarlyRow& a, const EarlyRow& b) {
  return a.separator == b.separator || (is_blank_separated(a) && is_blank_separated(b));
}

bool has_numeric_labels(const EarlyRow& row) {
  const Fields fields = without_margin(row);
  return fields.size() > 1 && looks_numeric(fields[0]) && looks_numeric(fields[1]);
}

/// Whether a row can be told from the edges below it, of which there is at least one.
bool stands_out(const EarlyRow& row, std::span<const EarlyRow> below) {
  const Fields fields = without_margin(row);
  const Fields last = without_margin(below.back());
  if (looks_numeric(fields[0]) || last.size() < 2) return false;
  const bool is_in_a_label =
      !is_blank_separated(row) && std::ranges::any_of(last, [&](const std::string& field) {
        return field.find(row.separator) != std::string::npos && !looks_numeric(field);
      });
  if (fields.size() == 1) return true;
  if (!have_one_separator(row, below.back())) return !is_in_a_label;
  if (is_blank_separated(row) && fields.size() > std::max<std::size_t>(4, last.size())) return true;
  if (looks_numeric(fields[1])) return false;
  if (fields.size() > 2 && last.size() > 2 && weight_column(fields.subspan(2)) &&
      looks_numeric(last.back()))
    return true;
  const auto first = std::ranges::find_if(below, has_numeric_labels);
  return first != below.end() && std::all_of(first, below.end(), has_numeric_labels);
}

/// The numbers or names of --columns.
std::vector<std::string> asked_columns(const std::string& text) {
  RowSplitter splitter;
  splitter.split(text, ',');
  return {splitter.fields().begin(), splitter.fields().end()};
}

/// Without a header, `text` has numbers.
void take_columns(EdgeLayout& layout, const std::string& text) {
  const std::vector<std::string> asked = asked_columns(text);
  const Fields header = layout.header;
  std::vector<std::size_t> columns;
  for (const std::string& field : asked) {
    const std::int64_t column =
        header.empty()
            ? parse_int64(field).value_or(0)
            : std::ranges::find(header, plain_word(field), plain_word) - header.begin() + 1;
    if (column >= 1 && std::ranges::count(columns, column - 1) == 0) columns.push_back(column - 1);
  }
  if (columns.size() != asked.size() || columns.size() < 2 || columns.size() > 3)
    throw InputError(mention("columns") +
                     " takes two or three different names, or numbers from 1 as in 1,2,4, not " +
                     excerpt(text));
  layout.first = columns[0];
  layout.second = columns[1];
  if (columns.size() == 3) layout.weight = columns[2];
  layout.width = SIZE_MAX;
  layout.is_width_exact = false;
}

/// Whether the column's name, and what stands below it, show that it holds no weights.
bool is_no_weight(const EarlyRow& header, std::size_t column, std::span<const EarlyRow> below) {
  const Fields name = Fields(header.fields).subspan(column, 1);
  if (column_named(name, {"id", "time", "timestamp", "date"})) return true;
  return column_named(name, {"type", "label"}) &&
         std::ranges::none_of(below, [&](const EarlyRow& row) {
           return row.fields.size() == header.fields.size() && looks_numeric(row.fields[column]);
         });
}

/// A column of ids or years would read as weights or labels without any error, and a column of
/// weights must not be dropped. So unless the names say which is which, every other column must be
/// known to be of no use. `rows` starts with the header.
void name_columns(EdgeLayout& layout, std::span<const EarlyRow> rows, const LineReader& lines) {
  const Fields header = layout.header;
  const std::optional<Ends> named = label_columns(header);
  std::tie(layout.first, layout.second) = named.value_or(Ends(0, 1));
  layout.weight = weight_column(header);
  if (layout.weight == layout.first || layout.weight == layout.second) layout.weight.reset();
  layout.width = header.size();
  layout.is_width_exact = false;
  const std::size_t margin = rows[0].fields.size() - header.size();
  // --columns counts an index, but no empty margin.
  const std::size_t index = rows.size() > 1 && heads_index(rows[0], rows[1]) ? margin : 0;
  const auto number = [&](std::size_t column) { return std::to_string(index + column + 1); };
  const auto columns_with = [&](std::optional<std::size_t> weight) {
    return mention("columns", number(layout.first) + "," + number(layout.second) +
                                  (weight ? "," + number(*weight) : ""));
  };
  const auto refuse = [&](std::size_t column) {
    const std::string name = "the column " + excerpt(header[column]);
    lines.fail_at(rows[0].line, layout.weight && !named
                                    ? name + " may hold labels; pass " +
                                          columns_with(layout.weight) + ", or the columns that do"
                                    : name + " may hold weights; pass " + columns_with(column) +
                                          " if it does, or " + columns_with(layout.weight));
  };
  std::string unused;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (i == layout.first || i == layout.second || i == layout.weight) continue;
    unused += " " + excerpt(header[i]);
    const bool is_settled = named && layout.weight && !weight_column(header.subspan(i, 1));
    if (!is_settled && !is_no_weight(rows[0], margin + i, rows.subspan(1))) refuse(i);
  }
  if (layout.weight)
    layout.notes.add("read the column " + excerpt(header[*layout.weight]) + " as weights");
  if (!unused.empty()) layout.notes.add("did not use" + unused);
}

bool heads_numbered_index(std::span<const EarlyRow> rows) {
  return rows.size() > 1 && heads_index(rows[0], rows[1]) && without_margin(rows[0]).size() > 1 &&
         looks_numeric(rows[1].fields[0]);
}

bool are_alike(const EarlyRow& a, const EarlyRow& b) {
  return have_one_separator(a, b) && a.fields.size() == b.fields.size() &&
         std::ranges::count(a.fields, "") == 0;
}

/// How many of the rows are a title and a header.
std::size_t heading_length(std::span<const EarlyRow> rows, EdgeLayout& layout,
                           const LineReader& lines) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!label_columns(rows[i].fields) && !heads_numbered_index(rows.subspan(i))) continue;
    if (std::ranges::none_of(rows.first(i),
                             [&](const EarlyRow& row) { return are_alike(row, rows[i]); }))
      return i + 1;
  }
  std::size_t length = 0;
  for (; length + 1 < rows.size() && stands_out(rows[length], rows.subspan(length + 1)); ++length) {
    if (length > 0 && rows[length].fields.size() > 1 && are_alike(rows[length - 1], rows[length]))
      lines.fail_at(rows[length].line,
                    std::string("the first rows may be edges or a heading") + kSettleHeading);
    layout.guessed.push_back(rows[length]);
  }
  return length;
}

/// The header is the first row that has each of the names once. Rows above it that are like it may
/// be edges, unless --skip-rows has settled that.
const EarlyRow& header_with_names(std::span<const EarlyRow> rows, const ReadOptions& options,
                                  const LineReader& lines) {
  const std::vector<std::string> names = asked_columns(options.columns);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto is_there = [&](const std::string& name) {
      return std::ranges::count(without_margin(rows[i]), plain_word(name), plain_word) == 1;
    };
    if (!std::ranges::all_of(names, is_there)) continue;
    if (options.skip_rows.empty() && std::ranges::any_of(rows.first(i), [&](const EarlyRow& row) {
          return are_alike(row, rows[i]);
        }))
      lines.fail_at(rows[i].line,
                    std::string("the rows above this header may be edges") + kSettleHeading);
    return rows[i];
  }
  lines.fail_at(rows.empty() ? 1 : rows[0].line,
                "found no header with each of the columns " + excerpt(options.columns) + " once; " +
                    mention("columns") + " also takes numbers from 1");
}

bool are_names(const std::string& columns) {
  return !columns.empty() &&
         std::ranges::none_of(asked_columns(columns),
                              [](const std::string& field) { return looks_numeric(field); });
}

}  // namespace

EdgeLayout find_edge_layout(const LineReader& lines, TableReader& table,
                            const ReadOptions& options) {
  EdgeLayout layout;
  const std::int64_t asked =
      options.skip_rows.empty() ? 0 : parse_int64(options.skip_rows).value_or(-1);
  if (asked < 0 || asked > 1000)
    throw InputError(mention("skip-rows") + " takes a number from 0 to 1000, not " +
                     excerpt(options.skip_rows));
  const std::vector<EarlyRow> rows = table.peek(asked + 10);
  if (are_names(options.columns)) {
    const std::span<const EarlyRow> all = rows;
    const bool is_placed = asked > 0 && asked <= rows.size();
    const EarlyRow& header = header_with_names(
        options.skip_rows.empty() ? all : all.subspan(is_placed ? asked - 1 : 0, is_placed ? 1 : 0),
        options, lines);
    table.skip_header(header);
    layout.header.assign(without_margin(header).begin(), without_margin(header).end());
    layout.has_header = true;
    take_columns(layout, options.columns);
    layout.width = layout.header.size();
    layout.notes.add("took line " + std::to_string(header.line) + " for the header");
    return layout;
  }
  const std::size_t length = options.skip_rows.empty() ? heading_length(rows, layout, lines)
                                                       : std::min<std::size_t>(asked, rows.size());
  if (!options.columns.empty()) {
    take_columns(layout, options.columns);
    table.keep_empty_cells();
  }
  if (length == 0) return layout;

  const EarlyRow& last = rows[length - 1];
  const bool fits_edges = length < rows.size() && have_one_separator(last, rows[length]) &&
                          last.fields.size() == rows[length].fields.size();
  const auto from_last = std::span(rows).subspan(length - 1);
  const bool is_header =
      label_columns(last.fields) || heads_numbered_index(from_last) ||
      (fits_edges && options.skip_rows.empty() && without_margin(last).size() > 1);
  layout.notes.add("skipped " + counted(length, "row", "rows") + " of heading, from " +
                   excerpt(without_margin(rows[0])[0]));
  layout.has_header = is_header;
  if (is_header && options.columns.empty()) {
    table.skip_header(last);
    layout.header.assign(without_margin(last).begin(), without_margin(last).end());
    name_columns(layout, from_last, lines);
  } else {
    table.skip_through(last);
  }
  return layout;
}

}  // namespace clustercert
