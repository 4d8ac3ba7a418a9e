#include "verify/dual_proof.hpp"

#include <deque>
#include <future>
#include <memory>
#include <utility>
#include <vector>

#include "core/text.hpp"
#include "verify/cheap_rules.hpp"
#include "verify/node.hpp"
#include "verify/pivot_text.hpp"
#include "verify/pivots.hpp"
#include "verify/size_rule.hpp"
#include "verify/terms_rule.hpp"

namespace clustercert::verifier {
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
      : reader_(reader), instance_(instance), prices_(prices) {}

  /// The tree of the `pivot` line that has just been read.
  void add(VertexSet universe) {
    constexpr std::size_t kWorthAThread = std::size_t{1} << 17;
    constexpr std::size_t kMostHeld = std::size_t{1} << 25;
    Tree tree{reader_.line_number(), std::move(universe),
              std::make_unique<PivotText>(reader_, reader_.threads() > 1 ? kMostHeld : 0)};
    if (!tree.text->is_whole()) return check(tree, own_rows_);
    batch_work_ += tree.text->size() + tree.universe.size() * tree.universe.size();
    batch_.push_back(std::move(tree));
    if (batch_work_ >= kWorthAThread) start_batch();
  }

  /// Throws the failure of the earliest tree that has one.
  void finish() {
    std::vector<Tree> last = std::exchange(batch_, {});
    wait_until(0);
    for (Tree& tree : last) check(tree, own_rows_);
  }

 private:
  struct Tree {
    std::uint64_t line;
    VertexSet universe;
    std::unique_ptr<PivotText> text;
  };

  void check(Tree& tree, std::vector<Row>& rows) const {
    rows.resize(instance_.vertex_count(), kNoRow);
    LineReader lines(std::move(tree.text), reader_.file_name(), tree.line);
    CertificateReader steps = CertificateReader::for_part(lines);
    const Universe matrix(instance_, prices_, std::move(tree.universe), rows);
    check_tree(steps, Node(matrix));
    std::string_view keyword;
    if (accept_step(steps, keyword)) steps.reject("no case is open for " + excerpt(keyword));
  }

  void start_batch() {
    const auto batch = std::make_shared<std::vector<Tree>>(std::exchange(batch_, {}));
    batch_work_ = 0;
    wait_until(reader_.threads() - 1);
    // Batches end in order, so the one that had these rows is over.
    const std::size_t slot = started_++ % reader_.threads();
    if (slot == thread_rows_.size()) thread_rows_.emplace_back();
    const auto check_all = [this, batch, &rows = thread_rows_[slot]] {
      for (Tree& tree : *batch) check(tree, rows);
    };
    // If no thread can start, the batch is checked when it is waited for.
    running_.push_back(std::async(std::launch::async | std::launch::deferred, check_all));
  }

  void wait_until(std::size_t most_running) {
    while (running_.size() > most_running) {
      std::deque<std::future<void>> taken = std::exchange(running_, {});
      taken.front().get();
      taken.pop_front();
      running_ = std::move(taken);
    }
  }

  CertificateReader& reader_;
  const Instance& instance_;
  const Prices& prices_;
  std::vector<Row> own_rows_;
  std::deque<std::vector<Row>> thread_rows_;
  std::vector<Tree> batch_;
  std::size_t batch_work_ = 0;
  std::size_t started_ = 0;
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
    trees.finish();
    throw;
  }
  trees.finish();
}

}  // namespace clustercert::verifier
