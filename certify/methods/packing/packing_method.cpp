#include "certify/methods/packing/packing_method.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/wire.hpp"
#include "certify/cluster/contraction.hpp"
#include "certify/cluster/fusion.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/methods/packing/guided_clustering.hpp"

namespace clustercert {
namespace {

/// The first epoch's work, which is about what its clustering takes.
constexpr std::size_t kFirstWorkPerEdge = 100;
/// Slow enough that a run ends soon after it could, and fast enough that the fixed costs of the
/// epochs stay a small share.
constexpr double kWorkGrowth = 1.6;
/// Below this gap, what remains is mostly in small separate spots.
constexpr double kNarrowGap = 0.005;

}  // namespace

PackingMethod::PackingMethod(Incumbent& best, Random& random, Pause pause)
    : best_(best), random_(random), pause_(std::move(pause)) {}

void PackingMethod::start(const Deadline& deadline) {
  const Instance& instance = best_.instance();
  const Clustering greedy = contract_greedily(instance, deadline);
  if (best_.options().start && !deadline.passed())
    best_.offer(polished(instance, fused(instance, best_.clustering(), greedy, random_, deadline),
                         random_, deadline));
  best_.offer(greedy);
  if (deadline.passed()) return;
  best_.offer(polished(instance, greedy, random_, deadline.share(0.5)));
  if (deadline.passed()) return;
  graph_.emplace(instance);
  fractional_.emplace(*graph_, graph_->mistakes_of(best_.clustering()));
  epoch_work_ = kFirstWorkPerEdge * graph_->edge_count();
}

bool PackingMethod::run(const Deadline& deadline) {
  if (!graph_) start(deadline);
  while (!is_over() && !deadline.passed()) run_epoch(false, deadline);
  return is_over();
}

void PackingMethod::run_briefly(const Deadline& deadline) {
  // A graph whose packing is tight has mostly shown that by then.
  constexpr int kBriefEpochs = 6;
  if (!graph_) start(deadline);
  while (epoch_ < kBriefEpochs && !is_over() && !deadline.passed()) run_epoch(true, deadline);
}

void PackingMethod::run_epoch(bool is_brief, const Deadline& deadline) {
  // The rest of the time is for rounding the packing, which must not be lost.
  if (!is_converged_) advance_packing(deadline.share(0.9));
  const Weight cost_before = best_.cost();
  improve_clustering(deadline.share(0.5));
  const bool is_ledger_current = ledger_ && is_converged_ && best_.cost() == cost_before;
  const bool is_slow = is_ledger_current || round_packing();
  if (is_slow && !is_over() && !deadline.passed()) close_gap(is_brief, deadline.share(0.95));
  ++epoch_;
  constexpr double kMostWork = 0x1p40;
  epoch_work_ =
      static_cast<std::size_t>(std::min(kMostWork, kWorkGrowth * static_cast<double>(epoch_work_)));
  pause_();
}

void PackingMethod::advance_packing(const Deadline& deadline) {
  // A small graph converges in far fewer rounds than its work allows.
  const int most_rounds = 4 << std::min(epoch_, 16);
  const std::vector<bool> mistakes = graph_->mistakes_of(best_.clustering());
  const std::size_t end = fractional_->work() + epoch_work_;
  for (int round = 0; round < most_rounds && fractional_->work() < end && !deadline.passed();
       ++round) {
    fractional_->run_round(mistakes, deadline);
  }
}

void PackingMethod::improve_clustering(const Deadline& deadline) {
  // Lengths that no longer change would give the same clustering again.
  constexpr double kNoiseOnceConverged = 0.5;
  // Annealing gets about a tenth of the epoch. Only hard graphs reach an epoch in which that is
  // enough sweeps to be of use.
  constexpr std::size_t kWorkPerSweptPair = 40;
  constexpr std::size_t kLeastSweeps = 10;
  constexpr std::size_t kMostSweeps = 10'000;
  // Warm enough to move borders, and too cold to melt large clusters.
  constexpr double kHeat = 0.5;
  const Instance& instance = best_.instance();
  const auto mix_in = [&](Clustering other) {
    if (deadline.passed()) return;
    other = polished(instance, std::move(other), random_, deadline);
    best_.offer(fused(instance, best_.clustering(), other, random_, deadline));
  };
  if (deadline.passed()) return;
  mix_in(packing::guided_clustering(*graph_, *fractional_, is_converged_ ? kNoiseOnceConverged : 0,
                                    random_, deadline));
  const std::size_t sweeps =
      std::min(kMostSweeps, epoch_work_ / (kWorkPerSweptPair * (1 + instance.listed_pair_count())));
  if (sweeps < kLeastSweeps || deadline.passed()) return;
  mix_in(anneal(instance, best_.clustering(), static_cast<int>(sweeps), random_, deadline, kHeat));
}

double PackingMethod::ledger_gap() const {
  return static_cast<double>(ledger_->gap()) / static_cast<double>(ledger_->denominator());
}

bool PackingMethod::round_packing() {
  // Of the bound: a gap that closing removes sooner than another epoch does.
  constexpr double kTinyGap = 1e-3;
  // Of the gap: the last epoch's gain, and the distance to the estimate, once nothing is left.
  constexpr double kLastGain = 1e-3;
  constexpr double kLastDistance = 1e-2;
  closing_.reset();
  ledger_.reset();
  ledger_ = std::make_unique<packing::Ledger>(*graph_, graph_->mistakes_of(best_.clustering()),
                                              best_.cost(), fractional_->conflicts(),
                                              fractional_->unit());
  const double gap = ledger_gap();
  const double bound = static_cast<double>(best_.cost()) - gap;
  const double gain = std::abs(bound - std::exchange(rounded_bound_, bound));
  is_converged_ =
      gain < kLastGain * gap && std::abs(fractional_->estimate() - bound) < kLastDistance * gap;
  best_.offer(ledger_->packing());
  return gain < gap || gap < kTinyGap * bound;
}

void PackingMethod::close_gap(bool is_brief, const Deadline& deadline) {
  // Over the epoch's work. A wide gap is seldom in separate spots, and whatever closing gains there
  // is lost when the next epoch rounds its packing.
  constexpr double kFullShare = 4;
  constexpr double kTrialShare = 0.1;
  // A few milliseconds, which close most small graphs.
  constexpr double kLeastWork = 1e6;
  // The simplex method's work grows with the square of the rows.
  constexpr double kRowsPerRootOfWork = 0.5;
  constexpr double kWorkPerNode = 1e5;
  // Where pivots are to follow, they are faster than a larger tree.
  constexpr std::size_t kMostBriefNodes = 15;

  const bool is_narrow = ledger_gap() < kNarrowGap * rounded_bound_;
  if (is_brief && !is_narrow && !is_converged_) return;
  const double share = is_narrow || is_converged_ ? kFullShare : kTrialShare;
  const double work = share * static_cast<double>(epoch_work_) + kLeastWork;
  packing::Closing::Effort effort{static_cast<std::size_t>(work),
                                  static_cast<std::size_t>(kRowsPerRootOfWork * std::sqrt(work)),
                                  static_cast<std::size_t>(work / kWorkPerNode)};
  if (is_brief) effort.most_nodes = std::min(effort.most_nodes, kMostBriefNodes);
  if (!best_.options().branches) effort.most_nodes = 1;

  if (!closing_) closing_ = std::make_unique<packing::Closing>(*ledger_);
  const Weight wanted = ledger_->denominator() * (best_.tolerated_gap() + 1) - 1;
  const auto keep_results = [&](bool is_done) {
    best_.offer(graph_->clustering_with(ledger_->mistakes()));
    best_.offer(ledger_->packing());
    is_stalled_ = is_done && ledger_->gap() > wanted;
  };
  keep_results(closing_->run(effort, wanted, deadline));
  if (is_stalled_ && best_.options().branches) keep_results(closing_->run_as_one_spot(deadline));
}

std::string PackingMethod::save() const {
  if (!graph_) return {};
  return encode(graph_->unlisted_pairs(), fractional_->save(), epoch_, epoch_work_, rounded_bound_,
                is_converged_, is_stalled_);
}

void PackingMethod::restore(std::string saved) {
  if (saved.empty()) return;
  std::vector<Pair> unlisted;
  std::string fractional;
  decode(std::move(saved), unlisted, fractional, epoch_, epoch_work_, rounded_bound_, is_converged_,
         is_stalled_);
  graph_.emplace(best_.instance());
  for (const Pair& pair : unlisted) graph_->unlisted_edge(pair.first, pair.second);
  fractional_.emplace(*graph_, std::vector<bool>());
  fractional_->restore(std::move(fractional));
}

}  // namespace clustercert
