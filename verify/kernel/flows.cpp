// Let x = 1 − y be how much a clustering or a solution of the LP parts each pair. That obeys the
// triangle inequality, so a unit that flows from r to v runs over pairs whose x sum to at least
// x(r,v). Thus the repulsion that the flows *serve* is paid in full, unless they are cut; and a cut
// pair pays for its *load* out of its *capacity*. docs/certificate.md has the sums.
//
// Masses sum to at most 2^30 and an arc carries at most 2^62. No file has 2^64 arcs, so no sum here
// leaves 128 bits.
#include "verify/kernel/flows.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace clustercert::verifier {
namespace {

constexpr Weight kMostMass = Weight{1} << 30;
constexpr Weight kMostAmount = Weight{1} << 62;

struct Holding {
  Weight out = 0;
  Weight in = 0;
};

Weight room_between(const Holding& first, const Holding& second) {
  return first.out * second.in + first.in * second.out;
}

class FlowCheck {
 public:
  FlowCheck(CertificateReader& reader, const ExactInstance& region)
      : reader_(reader),
        region_(region),
        pairs_(region.coded().pairs()),
        loads_(pairs_.size()),
        own_(region.vertex_count()),
        roles_(own_.size(), Role::kNone),
        was_root_(own_.size()),
        surpluses_(own_.size()),
        twice_served_at_(reader.keeps_vectors() ? own_.size() : 0) {
    round_masses();
    held_ = own_;
  }

  void read_loan() {
    const Vertex lender = reader_.vertex(region_.vertex_count());
    const Vertex borrower = reader_.vertex(region_.vertex_count());
    const std::pair ends(std::min(lender, borrower), std::max(lender, borrower));
    const auto pair = std::ranges::lower_bound(pairs_, ends, {}, kEndsOf);
    work::spend(1, 100);
    if (pair == pairs_.end() || kEndsOf(*pair) != ends)
      reader_.reject("a loan must be over a listed pair");
    if (roles_[lender] != Role::kNone || roles_[borrower] == Role::kLender)
      reader_.reject("a vertex lends twice, or both lends and borrows");
    roles_[lender] = Role::kLender;
    roles_[borrower] = Role::kBorrower;

    const Holding lent = std::exchange(held_[lender], {});
    const Weight load = room_between(lent, all_);
    const Weight served = room_between(lent, held_[borrower]);
    loads_[pair - pairs_.begin()] += load;
    served_ += served;
    held_[borrower].out += lent.out;
    held_[borrower].in += lent.in;
    if (twice_served_at_.empty()) return;
    twice_served_at_[lender] += load;
    twice_served_at_[borrower] += 2 * Wide{served} - load;
  }

  void read_flow() {
    const Vertex root = reader_.vertex(region_.vertex_count());
    if (was_root_[root]) reader_.reject(vertex_name(root) + " is the root of two flows");
    was_root_[root] = true;
    read_arcs(reader_.integer(1, kMostAmount, "a flow's multiplier"));
    surpluses_[root] = 0;
    // A vertex may be listed many times, and has its surplus only at the first.
    for (const Vertex vertex : touched_) {
      const Wide surplus = std::exchange(surpluses_[vertex], 0);
      if (surplus == 0) continue;
      if (surplus < 0)
        reader_.reject("in the flow before this line, " + vertex_name(vertex) +
                       " sends more than it receives");
      if (was_root_[vertex]) continue;
      const Wide served = std::min<Wide>(surplus, room_between(held_[root], held_[vertex]));
      served_ += served;
      if (twice_served_at_.empty()) continue;
      twice_served_at_[root] += served;
      twice_served_at_[vertex] += served;
    }
    touched_.clear();
  }

  /// W + δ·A − Σ max(a, δ·load), where a = w + δ·room.
  ExactBounds bounds() const {
    WeightSum weights(region_);
    Wide steps = served_;
    KeptDual twice_dual(twice_served_at_.size());
    mpq_class spare;
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const auto [first, second, code] = pairs_[i];
      const Weight room = room_between(own_[first], own_[second]);
      const mpq_class& weight = region_.value(code, spare);
      work::spend_on(weight, step_);
      const bool has_slack = weight > step_ * big_integer_of(loads_[i] - room);
      const int times = (code > 0 ? 1 : 0) - (has_slack ? 1 : 0);
      const Wide used = has_slack ? room : loads_[i];
      weights.add(code, times);
      steps -= used;
      if (twice_dual.empty()) continue;
      const mpq_class term = times * weight - step_ * big_integer_of(used);
      for (const Vertex end : {first, second}) twice_dual.add(end, term);
    }
    const mpq_class bound = weights.take() + step_ * big_integer_of(steps);
    // No cost is negative.
    if (bound < 0) return {0, 0, KeptDual(twice_dual.size())};
    for (std::size_t v = 0; v < twice_dual.size(); ++v) {
      twice_dual.add(v, step_ * big_integer_of(twice_served_at_[v]));
      twice_dual.set(v, twice_dual[v] >> 1);
    }
    return {bound, bound, std::move(twice_dual)};
  }

 private:
  enum class Role : char { kNone, kLender, kBorrower };

  void round_masses() {
    const mpq_class unit = reader_.fraction();
    if (unit <= 0) reader_.reject("the unit of the masses must be positive");
    const Masses* const masses = region_.masses();
    step_ = unit * unit * (masses != nullptr ? masses->lambda() : -region_.missing_weight() / 2);
    const mpz_class one = 1;
    mpz_class rounded;
    const auto add_rounded = [&](const mpz_class& mass, Weight& total) {
      work::spend(10 + work::limbs(mass), 2 * work::limbs(unit));
      rounded = mass * unit.get_den();
      rounded /= unit.get_num();
      if (rounded > kMostMass - total) reader_.reject("the rounded masses sum to more than 2^30");
      total += rounded.get_si();
      return rounded.get_si();
    };
    for (std::size_t v = 0; v < own_.size(); ++v) {
      own_[v].out = add_rounded(masses != nullptr ? masses->out()[v] : one, all_.out);
      own_[v].in = add_rounded(masses != nullptr ? masses->in()[v] : one, all_.in);
    }
  }

  void read_arcs(Weight multiplier) {
    const Weight most = kMostAmount / multiplier;
    std::int64_t place = 0;
    while (reader_.accept("arcs")) {
      do {
        if (place == std::ssize(pairs_))
          reader_.reject("there is no next pair: the flow has passed all that the region lists");
        place += reader_.integer(1, std::ssize(pairs_) - place, "the step to the next pair");
        const Weight amount = multiplier * reader_.integer(-most, most, "an arc's amount");
        const Pair& pair = pairs_[place - 1];
        loads_[place - 1] += std::abs(amount);
        surpluses_[pair.first] -= amount;
        surpluses_[pair.second] += amount;
        touched_.push_back(pair.first);
        touched_.push_back(pair.second);
      } while (reader_.has_word());
    }
  }

  CertificateReader& reader_;
  const ExactInstance& region_;
  std::vector<Pair> pairs_;
  std::vector<Wide> loads_;
  mpq_class step_;
  /// The rounded masses: before the loans, after them, and in all.
  std::vector<Holding> own_;
  std::vector<Holding> held_;
  Holding all_;
  std::vector<Role> roles_;
  std::vector<bool> was_root_;
  Wide served_ = 0;
  /// Of the flow that is being read.
  std::vector<Wide> surpluses_;
  VertexSet touched_;
  /// Only for the dual vector: each vertex's share of `served_`.
  std::vector<Wide> twice_served_at_;
};

}  // namespace

ExactBounds check_flows(CertificateReader& reader, const ExactInstance& region) {
  FlowCheck check(reader, region);
  while (reader.accept("lend")) check.read_loan();
  while (reader.accept("flow")) check.read_flow();
  return check.bounds();
}

}  // namespace clustercert::verifier
