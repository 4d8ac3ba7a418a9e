// Rounding each amount by itself would leave a little too much or too little at every vertex. So
// only the surpluses and the arcs outside a spanning forest are rounded, and the forest's arcs
// follow from those. The rounding is at random, which lets the errors of many flows cancel.
#include "certify/methods/flows/flow_proof.hpp"

#include <algorithm>
#include <atomic>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <mutex>

#include "certify/base/loop.hpp"
#include "certify/base/random.hpp"
#include "certify/base/tuning.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert::flows {
namespace {

/// Rounds one flow after another, and adds up their exact loads.
class FlowRounder {
 public:
  explicit FlowRounder(const FlowNetwork& network)
      : loads(network.edges().size()), network_(network), vertices_(network.vertex_count()) {}

  std::string text_of(Vertex root, const Flow& flow, Weight multiplier) {
    random_.seed(root);
    arcs_ = flow.arcs;
    boost::sort::pdqsort_branchless(arcs_.begin(), arcs_.end(),
                                    [](Carried a, Carried b) { return a.edge < b.edge; });
    for (Carried& arc : arcs_) arc.amount /= static_cast<float>(multiplier);
    amounts_.assign(arcs_.size(), 0);
    note_vertices();
    choose_forest();
    choose_surpluses(root, multiplier);
    settle_forest(root);
    for (const Vertex vertex : touched_) vertices_[vertex] = {};
    touched_.clear();
    return spelled(root, multiplier);
  }

  std::vector<Weight> loads;  ///< of the edges
  Weight served = 0;

 private:
  static constexpr std::int32_t kNone = -1;
  struct State {
    double surplus = 0;
    Weight lack = 0;  ///< what the forest has yet to bring
    Vertex leader = kNone;
    std::int32_t widest = kNone;   ///< of the arcs into it
    int degree = 0;                ///< in the forest
    std::int32_t forest_arcs = 0;  ///< their exclusive or, which names the last one
  };

  const std::array<Vertex, 2>& ends_of(std::int32_t arc) const {
    return network_.edges()[arcs_[arc].edge].ends;
  }

  Weight rounded(double amount) {
    return static_cast<Weight>(std::floor(amount + random_fraction(random_)));
  }

  Vertex leader_of(Vertex vertex) {
    while (vertices_[vertex].leader != vertex) {
      Vertex& leader = vertices_[vertex].leader;
      vertex = leader = vertices_[leader].leader;
    }
    return vertex;
  }

  void note_vertices() {
    for (std::int32_t arc = 0; arc < arcs_.size(); ++arc) {
      for (const Vertex end : ends_of(arc)) {
        if (vertices_[end].leader == kNone) touched_.push_back(vertices_[end].leader = end);
      }
      const float amount = arcs_[arc].amount;
      vertices_[ends_of(arc)[0]].surplus -= amount;
      vertices_[ends_of(arc)[1]].surplus += amount;
      std::int32_t& widest = vertices_[ends_of(arc)[amount > 0 ? 1 : 0]].widest;
      if (widest == kNone || std::abs(amount) > std::abs(arcs_[widest].amount)) widest = arc;
    }
  }

  bool add_to_forest(std::int32_t arc) {
    const Vertex first = leader_of(ends_of(arc)[0]);
    const Vertex second = leader_of(ends_of(arc)[1]);
    if (first == second) return false;
    vertices_[std::max(first, second)].leader = std::min(first, second);
    for (const Vertex end : ends_of(arc)) {
      ++vertices_[end].degree;
      vertices_[end].forest_arcs ^= arc;
    }
    return true;
  }

  /// The widest arcs go first, since an error changes them least.
  void choose_forest() {
    is_in_forest_.assign(arcs_.size(), 0);
    for (const Vertex vertex : touched_) {
      const std::int32_t arc = vertices_[vertex].widest;
      if (arc != kNone && add_to_forest(arc)) is_in_forest_[arc] = 1;
    }
    for (std::int32_t arc = 0; arc < arcs_.size(); ++arc) {
      if (is_in_forest_[arc] != 0 || add_to_forest(arc)) continue;
      amounts_[arc] = rounded(arcs_[arc].amount);
      vertices_[ends_of(arc)[0]].lack += amounts_[arc];
      vertices_[ends_of(arc)[1]].lack -= amounts_[arc];
    }
  }

  /// A vertex that has lost its way to the root gets nothing.
  void choose_surpluses(Vertex root, Weight multiplier) {
    if (vertices_[root].leader == kNone) return;
    const Vertex leader = leader_of(root);
    for (const Vertex vertex : touched_) {
      const Weight room = network_.room(root, vertex);
      if (room == 0 || leader_of(vertex) != leader) continue;
      const double most = static_cast<double>(room) / static_cast<double>(multiplier);
      const Weight surplus = rounded(std::clamp(vertices_[vertex].surplus, 0.0, most));
      vertices_[vertex].lack += surplus;
      served += std::min(room, surplus * multiplier);
    }
  }

  /// From the leaves inward.
  void settle_forest(Vertex root) {
    for (Vertex leaf : touched_) {
      while (leaf != root && vertices_[leaf].degree == 1) {
        const std::int32_t arc = vertices_[leaf].forest_arcs;
        const bool is_second = ends_of(arc)[1] == leaf;
        const Weight lack = vertices_[leaf].lack;
        amounts_[arc] = is_second ? lack : -lack;
        vertices_[leaf].degree = 0;
        leaf = ends_of(arc)[is_second ? 0 : 1];
        vertices_[leaf].lack += lack;
        vertices_[leaf].forest_arcs ^= arc;
        --vertices_[leaf].degree;
      }
    }
  }

  std::string spelled(Vertex root, Weight multiplier) {
    constexpr std::size_t kArcsPerLine = 1000;
    constexpr std::size_t kLongestArc = 48;
    buffer_.resize(std::max(buffer_.size(), kLongestArc * (arcs_.size() + 1)));
    char* next = buffer_.data();
    const auto append = [&](Weight number) {
      *next++ = ' ';
      next = std::to_chars(next, buffer_.data() + buffer_.size(), number).ptr;
    };
    std::int32_t last = -1;
    std::size_t count = 0;
    for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
      if (amounts_[arc] == 0) continue;
      if (count++ % kArcsPerLine == 0) {
        *next++ = '\n';
        next = std::ranges::copy(keyword::kArcs, next).out;
      }
      const std::int32_t place = network_.edges()[arcs_[arc].edge].place;
      append(place - std::exchange(last, place));
      append(amounts_[arc]);
      loads[arcs_[arc].edge] += std::abs(amounts_[arc]) * multiplier;
    }
    if (count == 0) return {};
    *next++ = '\n';
    return line_of(keyword::kFlow, network_.in_region(root) + 1, multiplier)
        .append(buffer_.data() + 1, next);
  }

  const FlowNetwork& network_;
  Random random_;
  std::vector<State> vertices_;
  VertexSet touched_;
  std::vector<Carried> arcs_;
  std::vector<char> is_in_forest_;
  std::vector<Weight> amounts_;
  std::vector<char> buffer_;
};

std::string heading_of(const FlowNetwork& network) {
  std::string text = line_of(keyword::kFlows, network.masses().mass_unit().get_str());
  for (const FlowNetwork::Loan& loan : network.loans())
    append_line(text, keyword::kLend, loan.lender + 1, loan.borrower + 1);
  return text;
}

/// `loads` has one for each listed pair.
mpq_class bound_of(const RoundedMasses& masses, const std::vector<Weight>& loads, Weight served) {
  const ExactInstance& region = masses.region();
  WeightSum unused(region);
  Wide steps = served;
  mpq_class spare;
  auto load = loads.begin();
  region.coded().for_each_pair([&](const Pair& pair) {
    const Weight room = masses.room(pair.first, pair.second);
    const bool has_slack = region.value(pair.weight, spare) > masses.step() * (*load - room);
    if (has_slack) unused.add(pair.weight);
    steps -= has_slack ? room : *load;
    ++load;
  });
  return std::max<mpq_class>(
      0, masses.total_positive() - unused.take() + masses.step() * big_integer_of(steps));
}

/// A power of two times the root's mass, so that rooms are multiples of it where they can be.
Weight multiplier_of(const FlowNetwork& network, Vertex root, double grain) {
  const auto mass = static_cast<double>(std::max<Weight>(1, network.mass(root)));
  const auto light = static_cast<double>(network.light_mass());
  const double wanted = grain * light * std::min(1.0, tuning::flows::kHeavyRoot * light / mass);
  return static_cast<Weight>(std::max(1.0, mass * std::exp2(std::floor(std::log2(wanted)))));
}

}  // namespace

std::size_t FlowProof::bytes() const {
  std::size_t bytes = 0;
  for (const std::string& piece : text) bytes += piece.size();
  return bytes;
}

FlowProof proof_of(const FlowNetwork& network, const std::vector<Flow>& flows, double grain) {
  FlowProof proof{{heading_of(network)}, 0};
  proof.text.resize(flows.size() + 1);
  std::vector<Weight> loads(network.masses().region().listed_pair_count());
  for (const FlowNetwork::Loan& loan : network.loans()) loads[loan.place] = loan.load;
  Weight served = network.served_by_loans();
  std::size_t arcs = 0;
  for (const Flow& flow : flows) arcs += flow.arcs.size();
  std::atomic<std::size_t> taken = 0;
  std::mutex sums;
  in_parallel(threads_for(static_cast<double>(arcs)), [&](std::size_t /*thread*/) {
    FlowRounder rounder(network);
    for (std::size_t i = taken++; i < flows.size(); i = taken++) {
      const auto root = static_cast<Vertex>(i);
      proof.text[i + 1] = rounder.text_of(root, flows[i], multiplier_of(network, root, grain));
    }
    const std::scoped_lock lock(sums);
    served += rounder.served;
    for (std::size_t edge = 0; edge < rounder.loads.size(); ++edge)
      loads[network.edges()[edge].place] += rounder.loads[edge];
  });
  proof.bound = bound_of(network.masses(), loads, served);
  return proof;
}

std::vector<Flow> flows_of(const FlowProof& proof, const FlowNetwork& network) {
  if (proof.text.size() != network.vertex_count() + 1 || proof.text[0] != heading_of(network))
    return {};
  std::vector<Flow> flows(network.vertex_count());
  in_parallel(flows.size(), [&](std::size_t i) {
    const std::string& text = proof.text[i + 1];
    std::vector<Weight> numbers;
    for (std::size_t at = text.find(' '); at != std::string::npos; at = text.find(' ', at + 1))
      std::from_chars(&text[at + 1], text.data() + text.size(), numbers.emplace_back());
    const auto root = static_cast<Vertex>(i);
    const std::vector<FlowNetwork::Edge>& edges = network.edges();
    auto edge = edges.begin();
    Weight place = -1;
    for (std::size_t next = 2; next < numbers.size(); next += 2) {
      place += numbers[next];
      edge = std::ranges::lower_bound(edge, edges.end(), place, {}, &FlowNetwork::Edge::place);
      if (edge == edges.end()) break;
      const auto amount = static_cast<float>(numbers[1] * numbers[next + 1]);
      flows[i].arcs.push_back({static_cast<std::int32_t>(edge - edges.begin()), amount});
      if (edge->ends[0] == root) flows[i].served += amount;
      if (edge->ends[1] == root) flows[i].served -= amount;
    }
  });
  return flows;
}

}  // namespace clustercert::flows
