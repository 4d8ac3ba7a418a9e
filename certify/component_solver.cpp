#include "certify/component_solver.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "certify/branch/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/components.hpp"
#include "certify/exact.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/lp/simplex.hpp"
#include "certify/prices_to_prove.hpp"

namespace clustercert {
namespace {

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

}  // namespace

ComponentSolver::ComponentSolver(const Instance& whole, Embedding embedding,
                                 const SolveOptions& options, Listener listener)
    : options_(options),
      rule_(options.rule ? *options.rule : default_rule(!whole.seeds().empty())),
      embedding_(std::move(embedding)),
      instance_(induced_instance(whole, embedding_.vertices)),
      share_of_vertices_(static_cast<double>(instance_.vertex_count()) / whole.vertex_count()),
      listener_(std::move(listener)),
      random_(static_cast<std::uint64_t>(options.random_seed) + embedding_.vertices.front()),
      total_weight_(positive_weight(instance_)),
      price_total_(total_weight_),
      ceilings_(price_ceilings(instance_, options.is_covering)) {
  best_.clustering = singleton_clustering(instance_.vertex_count());
  best_.primal = integral_primal(best_.clustering);
  best_.dual = trivial_proof(instance_, embedding_);
  if (options.start) offer(restricted(*options.start, embedding_.vertices));
  offer(Clustering(instance_.vertex_count(), 0));
}

Bounds ComponentSolver::bounds() const {
  const mpq_class lp_lower = total_weight_ - price_total_;
  return {total_weight_ - gain_, tree_ ? tree_->bound() : lp_bound(), lp_lower,
          total_weight_ - primal_gain_};
}

mpq_class ComponentSolver::allowance() const {
  return price_allowance(instance_, primal_gain_, options_.epsilon, share_of_vertices_);
}

Weight ComponentSolver::lp_bound() const { return total_weight_ - floor_of(price_total_).get_si(); }

bool ComponentSolver::wants_branching() const {
  return options_.branches && lp_ && lp_->is_central() && lp_bound() < total_weight_ - gain_;
}

bool ComponentSolver::has_reached_goal() const {
  return has_solved_lp() &&
         (!wants_branching() || (tree_ && tree_->bound() == total_weight_ - gain_));
}

Certificate ComponentSolver::take_certificate() {
  if (tree_ && tree_->bound() > lp_bound()) {
    best_.trees = tree_->take_text();
    best_.trees.insert(best_.trees.begin(),
                       "tree " + std::to_string(vertices().front() + 1) + "\n");
  }
  return std::move(best_);
}

bool ComponentSolver::run(const Deadline& deadline) {
  if (gain_ == total_weight_) return true;
  if (options_.method == Method::kEllipsoid) return run_ellipsoid(deadline);
  if (!tree_ && !run_column_generation(deadline)) return false;
  return !has_solved_lp() || !wants_branching() || run_branching(deadline);
}

bool ComponentSolver::run_branching(const Deadline& deadline) {
  if (!tree_) {
    const auto incumbent = [this](Clustering clustering) {
      offer(std::move(clustering));
      return total_weight_ - gain_;
    };
    tree_ =
        std::make_unique<BranchAndPrice>(instance_, useful_sets(lp_->columns(), lp_->solution()),
                                         lp_bound(), total_weight_ - gain_, incumbent);
  }
  return tree_->run([this](Weight bound) { announce_bound(bound); }, random_, deadline);
}

bool ComponentSolver::run_ellipsoid(const Deadline& deadline) {
  if (!ellipsoid_) {
    ellipsoid_ = std::make_unique<EllipsoidMethod>(
        instance_, embedding_, options_.epsilon.value_or(0), options_.is_covering);
  }
  const bool is_done = ellipsoid_->run([this](DualProof proof) { offer(std::move(proof)); },
                                       random_, deadline.share(0.9));
  improve_primal(ellipsoid_->columns(), {{}, std::vector<double>(instance_.vertex_count()), 0},
                 deadline);
  improve_clustering(primal_gain_.get_d(), deadline);
  return is_done;
}

bool ComponentSolver::run_column_generation(const Deadline& deadline) {
  const double started = Deadline::now();
  if (!lp_) {
    offer(
        descend(instance_,
                options_.start ? best_.clustering : singleton_clustering(instance_.vertex_count()),
                random_, deadline));
    if (deadline.passed()) return false;
    offer(anneal(instance_, best_.clustering, kFirstSweeps, random_, deadline.share(0.2)));
    lp_ = std::make_unique<ColumnGeneration>(instance_, best_.clustering, ceilings_);
  }
  bool is_stuck = false;
  while (!deadline.passed()) {
    const bool converged = solve_lp(deadline.share(0.5));
    const bool is_late = deadline.seconds_left() < Deadline::now() - started;
    const bool pays = is_stuck || is_late || !converged;
    const ProofAttempt attempt = prove(pays, deadline);
    if (has_solved_lp()) return true;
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
    const Weight gain_before = gain_;
    const mpq_class exact_room = allowance() - primal_gain_;
    const double room = needs_exact_prices(instance_, exact_room) ? 1e-7 : exact_room.get_d();
    // Half of the room goes to the central path, and the rest is spread evenly.
    const MasterGoal goal{primal_gain_.get_d() + 0.5 * room, 0.45 * room};
    lp_->converge(goal, std::max(1e-9, 0.2 * room / instance_.vertex_count()), random_,
                  deadline.share(0.8));
    const bool was_cut = !lp_->has_converged();
    if (!is_primal_good_enough(goal)) improve_primal(lp_->columns(), lp_->solution(), deadline);
    improve_clustering(was_cut ? lp_->solution().price_total : primal_gain_.get_d(), deadline);
    if (gain_ > gain_before) lp_->add_clustering(best_.clustering);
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

void ComponentSolver::improve_primal(const std::vector<Column>& columns,
                                     const MasterSolution& guide, const Deadline& deadline) {
  const std::optional<Basis> basis = solve_to_basis(columns, ceilings_, guide, deadline);
  if (!basis) return;
  basis_prices_ = basis->prices;
  std::optional<Primal> primal = exact_primal(columns, *basis, options_.is_covering, deadline);
  if (!primal) return;
  const mpq_class gain = total_weight_ - primal_value(instance_, *primal);
  if (gain <= primal_gain_) return;
  primal_gain_ = gain;
  best_.primal = std::move(*primal);
  // This keeps the cost within the rule's ratio of the primal, so it runs at the deadline too.
  if (!options_.is_covering)
    offer(
        descend(instance_, round_derandomized(instance_, best_.primal, rule_), random_, deadline));
}

void ComponentSolver::improve_clustering(double hoped_gain, const Deadline& deadline) {
  const Deadline own = deadline.share(0.5);
  for (int attempt = 0; attempt < kRoundings && gain_ + 1 <= hoped_gain && !own.passed();
       ++attempt) {
    // Pivot rounding needs the sets at a vertex to be a distribution.
    Clustering clustering = options_.is_covering
                                ? random_cluster_rounding(instance_, best_.primal, random_)
                                : round_randomly(instance_, best_.primal, rule_, random_);
    offer(attempt % 10 == 9 ? anneal(instance_, std::move(clustering), 10 * attempt, random_, own)
                            : descend(instance_, std::move(clustering), random_, own));
  }
}

std::vector<mpq_class> ComponentSolver::prices_to_prove(const Deadline& deadline) const {
  if (needs_exact_prices(instance_, allowance() - primal_gain_)) {
    // Central prices have the fewest tight sets, and each tight set costs the proof a branch.
    for (const std::vector<double>* guide : {&lp_->solution().prices, &basis_prices_}) {
      if (guide->empty()) continue;
      if (auto exact = exact_prices(lp_->columns(), ceilings_, *guide, primal_gain_, deadline))
        return *exact;
    }
  }
  return spread_prices(instance_, lp_->solution().prices, allowance(), options_.is_covering);
}

ProofAttempt ComponentSolver::prove(bool pays_for_violations, const Deadline& deadline) {
  ProofOptions options{pays_for_violations, {}};
  if (!options_.is_covering)
    options.on_progress = [this](const mpq_class& total) { announce_prices(total); };
  ProofAttempt attempt =
      prove_prices(instance_, embedding_, prices_to_prove(deadline), options, deadline);
  offer(std::exchange(attempt.proof, {}));
  return attempt;
}

void ComponentSolver::offer(DualProof proof) {
  const mpq_class total = sum_of(proof.prices);
  if (total >= price_total_) return;
  // A raise can take a price past its ceiling, and the proof is then of no use.
  for (Vertex v = 0; options_.is_covering && v < instance_.vertex_count(); ++v) {
    if (2 * proof.prices[v] > positive_degree(instance_, v)) return;
  }
  price_total_ = total;
  best_.dual = std::move(proof);
  announce_prices(total);
}

void ComponentSolver::offer(Clustering clustering) {
  const Weight gain = total_weight_ - clustering_cost(instance_, clustering);
  if (gain <= gain_ || !keeps_seeds_apart(instance_, clustering)) return;
  listener_(gain - gain_, 0);
  gain_ = gain;
  best_.clustering = std::move(clustering);
  if (gain_ >= primal_gain_) {
    primal_gain_ = gain_;
    best_.primal = integral_primal(best_.clustering);
  }
}

void ComponentSolver::announce_prices(const mpq_class& price_total) {
  announce_bound(total_weight_ - floor_of(price_total).get_si());
}

void ComponentSolver::announce_bound(Weight bound) {
  if (bound <= announced_bound_) return;
  listener_(0, bound - announced_bound_);
  announced_bound_ = bound;
}

}  // namespace clustercert
