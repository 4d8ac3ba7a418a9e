#include "certify/component_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "certify/cluster/local_search.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/components.hpp"
#include "certify/dual/universe.hpp"
#include "certify/exact.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/lp/simplex.hpp"

namespace clustercert {
namespace {

constexpr std::int64_t kGrid = std::int64_t{1} << kPriceBits;
constexpr int kFirstSweeps = 30;
constexpr int kRoundings = 100;

Clustering restricted(const Clustering& clustering, const VertexSet& vertices) {
  std::unordered_map<std::int32_t, std::int32_t> numbers;
  Clustering result;
  for (const Vertex vertex : vertices) {
    result.push_back(numbers.try_emplace(clustering[vertex], numbers.size()).first->second);
  }
  return result;
}

mpq_class sum_of(const std::vector<mpq_class>& values) {
  return std::accumulate(values.begin(), values.end(), mpq_class(0));
}

/// Rounds the prices up to the proof's grid, and shares out what is left of the allowance.
std::vector<mpq_class> spread_prices(const Instance& instance, const std::vector<double>& prices,
                                     const mpq_class& allowance) {
  std::vector<mpq_class> exact;
  exact.reserve(prices.size());
  for (const double price : prices) exact.push_back(fraction(std::ceil(price * kGrid), kGrid));
  const mpz_class steps = floor_of((allowance - sum_of(exact)) * kGrid / instance.vertex_count());
  const mpq_class extra = fraction(std::max<mpz_class>(steps, 0), kGrid);
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    exact[v] = std::min<mpq_class>(exact[v] + extra, positive_degree(instance, v));
  }
  return exact;
}

}  // namespace

ComponentSolver::ComponentSolver(const Instance& whole, Embedding embedding,
                                 const SolveOptions& options, Listener listener)
    : options_(options),
      rule_(options.rule ? *options.rule : default_rule()),
      embedding_(std::move(embedding)),
      instance_(induced_instance(whole, embedding_.vertices)),
      share_of_vertices_(static_cast<double>(instance_.vertex_count()) / whole.vertex_count()),
      listener_(std::move(listener)),
      random_(options.random_seed + embedding_.vertices.front()),
      total_weight_(positive_weight(instance_)),
      price_total_(total_weight_) {
  best_.clustering = singleton_clustering(instance_.vertex_count());
  best_.primal = integral_primal(best_.clustering);
  best_.dual = trivial_proof(instance_, embedding_);
  if (options.start) offer(restricted(*options.start, embedding_.vertices));
  offer(Clustering(instance_.vertex_count(), 0));
}

Bounds ComponentSolver::bounds() const {
  const mpq_class lp_lower = total_weight_ - price_total_;
  return {total_weight_ - gain_, ceiling_of(lp_lower), lp_lower, total_weight_ - primal_gain_};
}

/// The greatest sum of prices that meets the goal, if the primal is optimal. All that it leaves
/// above the primal's gain is room that makes the proof easier.
mpq_class ComponentSolver::allowance() const {
  if (options_.epsilon)
    return total_weight_ - (total_weight_ - primal_gain_) / (1 + *options_.epsilon);
  if (primal_gain_ == total_weight_) return total_weight_;
  const mpq_class room = (floor_of(primal_gain_) + 1 - primal_gain_) * fraction(1023, 1024);
  // Small components are easy, and whatever they take is lost to lp_lower.
  constexpr Vertex kSmall = 64;
  const double cap = instance_.vertex_count() < kSmall ? std::max(share_of_vertices_, 0.01) : 1;
  return primal_gain_ + room * cap;
}

bool ComponentSolver::needs_exact_prices() const {
  return (allowance() - primal_gain_) * kGrid < 16 * instance_.vertex_count();
}

bool ComponentSolver::run(const Deadline& deadline) {
  if (gain_ == total_weight_) return true;
  const double started = Deadline::now();
  if (!lp_) {
    offer(
        descend(instance_,
                options_.start ? best_.clustering : singleton_clustering(instance_.vertex_count()),
                random_, deadline));
    if (deadline.passed()) return false;
    offer(anneal(instance_, best_.clustering, kFirstSweeps, random_, deadline.share(0.2)));
    lp_.emplace(instance_, best_.clustering);
  }
  bool is_stuck = false;
  while (!deadline.passed()) {
    const bool converged = solve_lp(deadline.share(0.5));
    const bool is_late = deadline.seconds_left() < Deadline::now() - started;
    const bool pays = is_stuck || is_late || !converged;
    const ProofAttempt attempt = prove(pays, deadline);
    if (has_reached_goal()) return true;
    is_stuck = lp_->add_sets(attempt.violated) == 0;
    if (is_stuck && converged && attempt.is_complete && (pays || attempt.violated.empty()))
      return true;
  }
  return false;
}

/// Returns whether the master's prices are as good as the method makes them.
bool ComponentSolver::solve_lp(const Deadline& deadline) {
  while (true) {
    const mpq_class before = primal_gain_;
    const double room = needs_exact_prices() ? 1e-7 : mpq_class(allowance() - primal_gain_).get_d();
    // Half of the room goes to the central path, and the rest is spread evenly.
    const MasterGoal goal{primal_gain_.get_d() + 0.5 * room, 0.45 * room};
    lp_->converge(goal, std::max(1e-9, 0.2 * room / instance_.vertex_count()), random_,
                  deadline.share(0.8));
    const bool was_cut = !lp_->has_converged();
    if (!is_primal_good_enough(goal)) improve_primal(deadline);
    improve_clustering(deadline);
    if (was_cut || deadline.passed()) return false;
    // A better primal can leave less room than the master has aimed for.
    const double aim = mpq_class((primal_gain_ + 3 * allowance()) / 4).get_d();
    if (primal_gain_ == before || lp_->solution().price_total <= aim) return true;
  }
}

/// On large degenerate problems the simplex method can take long to gain nothing.
bool ComponentSolver::is_primal_good_enough(MasterGoal goal) const {
  constexpr std::size_t kCheapEntries = 20'000;
  std::size_t entries = 0;
  for (const Column& column : lp_->columns()) entries += column.members.size();
  return entries > kCheapEntries && lp_->solution().price_total <= goal.price_total;
}

void ComponentSolver::improve_primal(const Deadline& deadline) {
  const std::optional<Basis> basis = solve_to_basis(lp_->columns(), lp_->solution(), deadline);
  if (!basis) return;
  basis_prices_ = basis->prices;
  std::optional<Primal> primal = exact_primal(lp_->columns(), *basis, deadline);
  if (!primal) return;
  const mpq_class gain = total_weight_ - primal_value(instance_, *primal);
  if (gain <= primal_gain_) return;
  primal_gain_ = gain;
  best_.primal = std::move(*primal);
  // This keeps the cost within the rule's ratio of the primal, so it runs at the deadline too.
  Clustering rounded = round_derandomized(instance_, best_.primal, rule_);
  if (offer(descend(instance_, std::move(rounded), random_, deadline)))
    lp_->add_clustering(best_.clustering);
}

void ComponentSolver::improve_clustering(const Deadline& deadline) {
  const auto has_gap = [&] {
    return (lp_->has_converged() ? primal_gain_.get_d() : lp_->solution().price_total) >= gain_ + 1;
  };
  const Weight before = gain_;
  const Deadline own = deadline.share(0.5);
  for (int attempt = 0; attempt < kRoundings && has_gap() && !own.passed(); ++attempt) {
    Clustering clustering = round_randomly(instance_, best_.primal, rule_, random_);
    offer(attempt % 10 == 9 ? anneal(instance_, std::move(clustering), 10 * attempt, random_, own)
                            : descend(instance_, std::move(clustering), random_, own));
  }
  if (gain_ > before) lp_->add_clustering(best_.clustering);
}

std::vector<mpq_class> ComponentSolver::prices_to_prove(const Deadline& deadline) const {
  if (needs_exact_prices()) {
    // Central prices have the fewest tight sets, and each tight set costs the proof a branch.
    for (const std::vector<double>* guide : {&lp_->solution().prices, &basis_prices_}) {
      if (guide->empty()) continue;
      if (auto exact = exact_prices(lp_->columns(), *guide, primal_gain_, deadline)) return *exact;
    }
  }
  return spread_prices(instance_, lp_->solution().prices, allowance());
}

ProofAttempt ComponentSolver::prove(bool pays_for_violations, const Deadline& deadline) {
  const ProofOptions options{pays_for_violations,
                             [this](const mpq_class& total) { announce_bound(total); }};
  ProofAttempt attempt =
      prove_prices(instance_, embedding_, prices_to_prove(deadline), options, deadline);
  const mpq_class total = sum_of(attempt.proof.prices);
  if (total < price_total_) {
    price_total_ = total;
    best_.dual = std::move(attempt.proof);
    announce_bound(total);
  }
  return attempt;
}

bool ComponentSolver::offer(Clustering clustering) {
  const Weight gain = total_weight_ - clustering_cost(instance_, clustering);
  if (gain <= gain_) return false;
  listener_(gain - gain_, 0);
  gain_ = gain;
  best_.clustering = std::move(clustering);
  if (gain_ >= primal_gain_) {
    primal_gain_ = gain_;
    best_.primal = integral_primal(best_.clustering);
  }
  return true;
}

void ComponentSolver::announce_bound(const mpq_class& price_total) {
  const Weight bound = total_weight_ - floor_of(price_total).get_si();
  if (bound <= announced_bound_) return;
  listener_(0, bound - announced_bound_);
  announced_bound_ = bound;
}

}  // namespace clustercert
