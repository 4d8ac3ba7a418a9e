#pragma once

#include <memory>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/methods/packing/conflict_search.hpp"
#include "certify/methods/packing/ledger.hpp"

class ClpSimplex;

namespace clustercert::packing {

/// Arrays over the whole graph that spots use in turn, so that a spot takes time by its own size.
struct SpotWorkspace {
  explicit SpotWorkspace(Ledger& books) : ledger(books), search(books.graph()) {}

  /// Extends the arrays to new edges and conflicts.
  void grow();
  /// Sets the edge's length from the ledger.
  void refresh(Edge edge);

  Ledger& ledger;
  ConflictSearch search;
  std::vector<double> lengths;
  std::vector<std::int32_t> variable_of;  ///< by edge, or -1
  std::vector<std::int32_t> row_of;       ///< by conflict, or -1
  /// Mistakes that have had their spot. Their blame is left to it.
  std::vector<bool> is_settled;
  std::vector<bool> has_failed;  ///< the last search from the edge found nothing
  std::size_t work = 0;
  std::size_t work_limit = 0;
};

/// An edge that a branch makes a mistake, or no mistake.
struct Fixing {
  Edge edge;
  bool is_mistake;
};

/// The packing problem near some mistakes, solved by the simplex method while the rest of the
/// ledger stays as it is. Lengths are its variables and conflicts its rows. It grows as the
/// lengths leave the ledger's clustering, until they are optimal for the whole graph.
class SpotLp {
 public:
  /// Changes to the amounts that the ledger had at the start, by conflict.
  using Changes = std::vector<std::pair<std::int32_t, Weight>>;

  SpotLp(SpotWorkspace& workspace, std::span<const Edge> mistakes, std::size_t most_rows);
  SpotLp(const SpotLp&) = delete;
  SpotLp& operator=(const SpotLp&) = delete;
  ~SpotLp();

  /// Starts with these rows, which it would otherwise have to find.
  void load(std::span<const std::int32_t> conflicts);
  bool has_variable(Edge edge) const { return workspace_.variable_of[edge] >= 0; }

  /// Goes on until it is optimal, or the deficit is at most `enough`. Returns false if a limit
  /// came first. Only a solve without fixings takes on the blame of the mistakes that it meets.
  bool solve(std::span<const Fixing> fixings, double enough, const Deadline& deadline);

  /// By how much the amounts fall short of proving the clustering optimal in the spot.
  double deficit() const { return deficit_; }
  /// A deficit under this may be a rounding error.
  double noise() const;
  /// Of the last program that the simplex method finished; they are valid after any solve.
  const Changes& changes() const { return changes_; }

  /// The edges whose lengths are neither 0 nor 1.
  std::vector<Edge> fractional_edges() const;
  double length(Edge edge) const { return workspace_.lengths[edge]; }
  /// The edges on which the rounded lengths differ from the ledger's mistakes.
  std::vector<Edge> flipped_edges() const;
  /// The mistakes whose blame it has taken on.
  const std::vector<Edge>& absorbed() const { return absorbed_; }

 private:
  struct Variable {
    Edge edge;
    Weight offered = 0;   ///< of its spare capacity
    Weight released = 0;  ///< by the rows through it
    double upper = 1;
  };
  struct Row {
    std::int32_t conflict;
    Weight released = 0;  ///< of its amount
  };

  Variable& load_variable(Edge edge);
  Row& load_row(std::int32_t conflict);
  Weight next_share(Weight so_far, Weight whole) const;
  Weight release(std::int32_t conflict);
  void absorb_waiting();
  void update_model(std::span<const Fixing> fixings);
  bool run_simplex(std::span<const Fixing> fixings, const Deadline& deadline);
  bool release_obstacles();
  bool separate(const Deadline& deadline);
  double length_of(std::int32_t conflict) const;

  SpotWorkspace& workspace_;
  Ledger& ledger_;
  std::size_t most_rows_;
  /// The greatest blame at the start, by which the program is scaled.
  Weight scale_ = 1;
  std::unique_ptr<ClpSimplex> model_;
  std::vector<Variable> variables_;
  std::vector<Row> rows_;
  bool absorbs_ = true;
  std::vector<Edge> waiting_;
  std::vector<Edge> absorbed_;
  double deficit_ = 0;
  Changes changes_;
};

}  // namespace clustercert::packing
