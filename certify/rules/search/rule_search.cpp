#include "certify/rules/search/rule_search.hpp"

#include <cmath>

#include "certify/base/exact.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/rules/bernstein/rounding_proof.hpp"
#include "certify/rules/search/exact_rule.hpp"

namespace clustercert::search {
namespace {

constexpr double kPenalty = 3;
constexpr int kSteps = 500;
/// Ratios are multiples of one over this.
constexpr int kRatioSteps = 10'000;

class RuleSearch {
 public:
  RuleSearch(const Goal& goal, Random& random, const Deadline& deadline)
      : goal_(goal), random_(random), deadline_(deadline) {}

  /// Tries to prove the starting rule, which can be the result as it is if it meets the goal's
  /// caps. It gets a moment even if the time is up, so that a short run still has a result.
  void offer_start(const RoundingRule& start) {
    if (start.rules.size() > goal_.caps.rules || start.squares.size() > goal_.caps.squares ||
        start.pieces.size() > goal_.caps.pieces ||
        (goal_.respects_seeds && !respects_seeds(start)) ||
        goal_.omega.value_or(start.omega) != start.omega)
      return;
    offer(start, deadline_.seconds_left() < 2 ? Deadline(0.5) : deadline_.share(0.5));
  }

  /// Returns the best draft, with its multipliers.
  Master run(Draft start) {
    Master master{std::move(start)};
    master.keeps_omega = goal_.omega.has_value();
    if (goal_.omega) master.draft.omega = goal_.omega->get_d();
    if (goal_.respects_seeds) add_threshold_knots(master.draft, goal_.caps.pieces < 30 ? 10 : 20);
    shrink_to_caps(master);
    Master best = master;
    best.alpha_needed = HUGE_VAL;
    // The attempts without progress after which the search ends. Small drafts get more, since they
    // are quick to try and have many local minima.
    const int patience = 2 + 4000 / (goal_.caps.pieces * goal_.caps.pieces + 10);
    for (int failures = 0; failures < patience && !is_done();) {
      grow(master);
      polish(master);
      if (deadline_.passed()) break;
      failures = master.alpha_needed < best.alpha_needed - 3e-5 ? 0 : failures + 1;
      if (master.alpha_needed < best.alpha_needed) {
        best = master;
        offer_draft(master);
      }
      const int pieces = master.draft.piece_count();
      refine(master, std::min(goal_.caps.pieces - pieces, std::max(3, pieces / 3)));
      if (master.draft.piece_count() == pieces) shake(master = best, random_);
    }
    return best;
  }

  bool has_target() const { return found && goal_.target && found->rule.alpha <= *goal_.target; }

  std::optional<ProvedRule> found;

 private:
  bool is_done() const { return deadline_.passed() || has_target(); }

  /// Removes knots a few at a time, and optimises in between, since the multipliers tell which
  /// knots matter.
  void shrink_to_caps(Master& master) {
    prune(master.draft, goal_.caps);
    while (master.draft.piece_count() > goal_.caps.pieces) {
      if (master.draft.piece_count() < 100) grow(master);
      const int pieces = master.draft.piece_count();
      coarsen(master, std::max(goal_.caps.pieces, pieces - 1 - pieces / 8));
    }
  }

  void grow(Master& master) {
    master.add_points(deadline_);
    for (int round = 0; round < 12 && !deadline_.passed(); ++round) {
      if (round > 0) add_priced(master, goal_.caps, random_);
      master.step(kPenalty, kSteps, random_, deadline_);
    }
    prune(master.draft, goal_.caps);
  }

  /// Raises the penalty until the inequalities nearly hold, and keeps the draft that needs the
  /// least α.
  void polish(Master& master, int rounds = 10) {
    std::optional<Master> best;
    for (int round = 1; round <= rounds && !deadline_.passed(); ++round) {
      master.step(kPenalty * std::pow(1.5, round * 10.0 / rounds), kSteps, random_, deadline_);
      if (!best || master.alpha_needed < best->alpha_needed) best = master;
    }
    if (best) master = std::move(*best);
  }

  Draft with_digits(const Draft& draft, int digits) const {
    Draft result = rounded(draft, digits);
    if (goal_.omega) result.omega = draft.omega;
    return result;
  }

  /// Rounds the draft's numbers to the goal's decimal places. With few places it rounds and freezes
  /// one batch at a time, and optimises the other numbers to make up for the error.
  void shorten(Master& master) {
    constexpr int kBatches = 6;
    master.draft = with_digits(master.draft, goal_.digits + (goal_.digits < 5 ? 2 : 0));
    if (goal_.digits >= 5) return;
    Draft turns = master.draft;
    for_each_number(turns, [&](double& turn) { turn = 1 + random_below(random_, kBatches - 1); });
    for (DraftRule& rule : turns.rules) rule.weight = 0;
    turns.alpha = kBatches;
    const std::vector<double> turn_of = numbers_of(turns);
    master.is_frozen.assign(turn_of.size(), false);
    for (int batch = 0; batch < kBatches; ++batch) {
      std::vector<double> numbers = numbers_of(master.draft);
      const std::vector<double> short_ones = numbers_of(with_digits(master.draft, goal_.digits));
      for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (turn_of[i] != batch) continue;
        numbers[i] = short_ones[i];
        master.is_frozen[i] = true;
      }
      set_numbers(master.draft, numbers);
      master.add_points(deadline_);
      polish(master, 5);
    }
  }

  void offer_draft(Master master) {
    // Added to α, since the nearer the inequalities are to failing, the longer their proof is.
    constexpr double kRoom = 1.5e-5;
    const auto ratio_for = [](double needed) {
      return fraction(std::ceil((std::min(needed, 100.0) + kRoom) * kRatioSteps), kRatioSteps);
    };
    const auto is_better = [&](const mpq_class& alpha) {
      return !found || alpha < found->rule.alpha;
    };
    if (!is_better(ratio_for(master.alpha_needed))) return;
    shorten(master);
    master.draft = with_digits(master.draft, goal_.digits);
    master.add_points(deadline_);
    RoundingRule rule = exact_rule(master.draft, goal_.digits, ratio_for(master.alpha_needed));
    rule.omega = goal_.omega.value_or(rule.omega);
    check_rule(rule, "the rule found");
    if (goal_.respects_seeds && !respects_seeds(rule))
      throw std::logic_error("the rule found may join seeds");
    // The scan only samples the inequalities. If the exact prover finds a worse point, α is raised.
    for (int raise = 1; raise < 100 && is_better(rule.alpha) && !is_done(); raise *= 2) {
      if (!offer(rule, deadline_).witness) return;
      rule.alpha += fraction(raise, kRatioSteps);
    }
  }

  RoundingVerdict offer(const RoundingRule& rule, const Deadline& deadline) {
    RoundingVerdict verdict = prove_rounding(rule, deadline);
    if (verdict.proof) {
      found = {rule, std::move(*verdict.proof)};
      if (goal_.on_better) goal_.on_better(*found);
    }
    return verdict;
  }

  const Goal& goal_;
  Random& random_;
  Deadline deadline_;
};

}  // namespace

Outcome search_rules(const RoundingRule& start, const Goal& goal, Random& random,
                     const Deadline& deadline) {
  const SerialBlas serial_blas;
  // The rest of the time is for the barrier.
  const Deadline search_deadline = deadline.share(goal.finds_barrier ? 0.85 : 1);
  RuleSearch search(goal, random, search_deadline);
  search.offer_start(start);
  const Master best = search.run(draft_of(start, goal.respects_seeds));
  Outcome outcome{search.found, {}, search.has_target() || !search_deadline.passed()};
  if (goal.finds_barrier) {
    outcome.barrier = find_barrier(best, random, deadline);
    outcome.is_complete = outcome.is_complete && !deadline.passed();
  }
  return outcome;
}

}  // namespace clustercert::search
