#include "verify/dual_proof.hpp"

#include <deque>
#include <future>
#include <utility>
#include <vector>

#include "core/text.hpp"
#include "verify/cheap_rules.hpp"
#include "verify/node.hpp"
#include "verify/pivot_text.hpp"
#include "verify/pivots.hpp"
#include "verify/size_rule.hpp"
#include "verify/terms_rule.hpp"

namespace clustercert::verify {
namespace {

/// Reads the rest of the line, and drops each vertex in turn if `is_out` says that S* lacks it.
template <class Test>
void drop_listed(CertificateReader& reader, Node& node, const Test& is_out) {
  do {
    const Row row = node.read_free(reader);
    if (!is_out(row)) reader.reject("the rule does not drop " + vertex_name(node.vertex(row)));
    node.drop(row);
  } while (reader.has_word());
}

void check_drop(CertificateReader& reader, Node& node) {
  const std::string_view rule = reader.word();
  if (rule == "alone") {
    drop_listed(reader, node, [&](Row row) { return cannot_gain(node, row); });
  } else if (rule == "beside") {
    const Row taken = node.read_taken(reader);
    drop_listed(reader, node, [&](Row row) { return cannot_both_gain(node, taken, row); });
  } else if (rule == "sizes") {
    const SizeCases cases = open_size_cases(node);
    drop_listed(reader, node, [&](Row row) { return !cases.admits[row]; });
  } else {
    reader.reject("unknown rule " + excerpt(rule));
  }
}

bool leaf_closes(CertificateReader& reader, const Node& node) {
  const std::string_view rule = reader.word();
  if (rule == "loser") return cannot_gain(node, node.read_taken(reader));
  if (rule == "split") return split_closes(node);
  if (rule == "sizes") return !open_size_cases(node).any;
  if (rule == "terms") return terms_close(reader, node);
  reader.reject("unknown rule " + excerpt(rule));
}

/// If S* is in the root, it is in one of the open nodes at all times; the loop ends with none.
/// Each branch uses up a free vertex, so the stack is no deeper than the universe is large.
void check_tree(CertificateReader& reader, Node root) {
  std::vector<Node> open;
  open.push_back(std::move(root));
  while (!open.empty()) {
    Node& node = open.back();
    if (reader.accept("drop")) {
      check_drop(reader, node);
    } else if (reader.accept("branch")) {
      const Row row = node.read_free(reader);
      Node with_row = node;
      with_row.take(row);
      node.drop(row);
      open.push_back(std::move(with_row));
    } else if (reader.accept("leaf")) {
      if (!leaf_closes(reader, node)) reader.reject("the leaf does not close its case");
      open.pop_back();
    } else {
      reader.reject_line("a step for the case that is still open");
    }
  }
}

/// Hands the trees of a proof to threads, or checks them at once. Either way check_tree reads them.
class TreeQueue {
 public:
  TreeQueue(CertificateReader& reader, const Instance& instance, const Prices& prices)
      : reader_(reader),
        instance_(instance),
        prices_(prices),
        rows_(instance.vertex_count(), kNoRow) {}

  /// The tree of the `pivot` line that has just been read.
  void add(VertexSet universe) {
    constexpr std::size_t kWorthAThread = std::size_t{1} << 15;
    constexpr std::size_t kMostHeld = std::size_t{1} << 25;
    const std::uint64_t line = reader_.line_number();
    auto text = std::make_unique<PivotText>(reader_, reader_.threads() > 1 ? kMostHeld : 0);
    const bool goes_to_thread = text->is_whole() && text->size() >= kWorthAThread;
    auto check = [this, line, text = std::move(text),
                  universe = std::move(universe)](std::vector<Row>& rows) mutable {
      LineReader lines(std::move(text), reader_.file_name(), line);
      CertificateReader steps = CertificateReader::for_part(lines);
      const Universe matrix(instance_, prices_, std::move(universe), rows);
      check_tree(steps, Node(matrix));
      steps.expect_end();
    };
    if (!goes_to_thread) return check(rows_);
    wait_until(reader_.threads() - 1);
    running_.push_back(std::async(std::launch::async, [this, check = std::move(check)]() mutable {
      std::vector<Row> rows(instance_.vertex_count(), kNoRow);
      check(rows);
    }));
  }

  /// Throws the failure of the earliest tree that has one.
  void wait_until(std::size_t most_running) {
    while (running_.size() > most_running) {
      std::deque<std::future<void>> taken = std::exchange(running_, {});
      taken.front().get();
      taken.pop_front();
      running_ = std::move(taken);
    }
  }

 private:
  CertificateReader& reader_;
  const Instance& instance_;
  const Prices& prices_;
  std::vector<Row> rows_;
  std::deque<std::future<void>> running_;
};

}  // namespace

void check_dual_proof(CertificateReader& reader, const Instance& instance, const Prices& prices) {
  Pivots pivots(instance, prices);
  TreeQueue trees(reader, instance, prices);
  try {
    // read_next refuses a vertex that has been a pivot, so this many blocks reach every vertex.
    for (Vertex count = 0; count < instance.vertex_count(); ++count) {
      VertexSet universe = pivots.read_next(reader);
      // A set of one vertex has the excess −b ≤ 0.
      if (universe.size() > 1) trees.add(std::move(universe));
    }
  } catch (...) {
    // A failure in an earlier tree comes first, as it does with one thread.
    trees.wait_until(0);
    throw;
  }
  trees.wait_until(0);
}

}  // namespace clustercert::verify
