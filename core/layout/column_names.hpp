// What the words of a header say about its columns.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace clustercert {

using Fields = std::span<const std::string>;
/// The two columns of labels.
using Ends = std::pair<std::size_t, std::size_t>;

/// The column with the first of the names that the header has. Names are plain words (text.hpp).
std::optional<std::size_t> column_named(Fields header,
                                        std::initializer_list<std::string_view> names);

/// By a pair of names that tools use, such as `source` and `target`.
std::optional<Ends> usual_label_columns(Fields header);
/// The same, or the names that pandas and Magellan make up.
std::optional<Ends> label_columns(Fields header);
/// All pairs of names that differ only as `qid1` and `qid2` do, or `name_l` and `name_r`.
std::vector<Ends> paired_columns(Fields header);
/// Whether the ends' names, such as `ltable_id`, say that they are of two tables.
bool name_two_tables(Fields header, Ends ends);

/// By a name that means a weight and little else.
std::optional<std::size_t> weight_column(Fields header);
/// Such as `combined_score`.
bool names_score(const std::string& name);
bool names_distance(const std::string& name);
bool names_time(const std::string& name);
/// A weight, a time, an id or a type: what edge lists have beside their labels.
bool names_usual_column(const std::string& name);

/// Whether the names are `start`, `start` + 1 and so on, as pandas makes them up.
bool counts_up(Fields header, std::size_t start);

/// In a table of vertices: the column of their labels.
std::optional<std::size_t> id_column(Fields header);

}  // namespace clustercert
