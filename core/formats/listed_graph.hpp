#pragma once

#include <gmpxx.h>

#include <string>
#include <vector>

#include "core/formats/interner.hpp"
#include "core/io/notes.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// A pair as a file lists it.
struct Entry {
  Vertex first;
  Vertex second;
  std::int32_t weight;  ///< an index into ListedGraph::weights
  std::uint32_t line;   ///< 0 if it is from no file
};

/// A graph as its file lists it, with loops and repeated pairs.
class ListedGraph {
 public:
  /// Of weight 1, in a file without weights. Both fail past the limit on edges.
  void add(const LineReader& lines, Vertex first, Vertex second, std::int32_t weight = 0);
  /// The index of the number in a field of the table's row.
  std::int32_t weight_in(TableReader& table, std::size_t field) {
    return weight_spelt(table, table.text(field));
  }
  std::int32_t weight_spelt(TableReader& table, std::string_view text);

  /// Leaves each pair once, in increasing order, and fails if one has two weights.
  void merge_repeats(const LineReader& lines);
  [[noreturn]] void fail_on_two_weights(const LineReader& lines, const Entry& a,
                                        const Entry& b) const;

  Labels labels;
  std::vector<Entry> entries;
  /// Each spelling once. Empty if the file has none.
  std::vector<mpq_class> weights;
  Notes notes;
  /// What else the weights may be, to end the message about a pair with two.
  std::string doubt_on_weights;

 private:
  Interner spellings_;
  std::size_t limbs_ = 0;  ///< of all the weights
};

/// A count in a header. Fails unless the text is one, within the limit.
Vertex vertex_count_in(const LineReader& lines, std::string_view text);
std::int64_t edge_count_in(const LineReader& lines, std::string_view text);

/// Fails unless the text is a number from 1 to `count`.
Vertex numbered_vertex(const LineReader& lines, std::string_view text, Vertex count);

}  // namespace clustercert
