#include "certify/component_solver.hpp"

#include <algorithm>
#include <utility>

#include "certify/dense_method.hpp"
#include "certify/ellipsoid_route.hpp"
#include "certify/network/network_method.hpp"
#include "certify/parallel/wire.hpp"

namespace clustercert {

ComponentSolver::ComponentSolver(const Instance& whole, Embedding embedding,
                                 const SolverSettings& options, Incumbent::Listener listener,
                                 ComponentMethod::Pause pause)
    : best_(whole, std::move(embedding), options, std::move(listener)),
      random_(static_cast<std::uint64_t>(options.random_seed) + vertices().front()),
      pause_(std::move(pause)),
      is_finished_(best_.cost() == 0) {}

void ComponentSolver::choose_method() {
  constexpr Vertex kLargestDense = 1200;
  const Method method = best_.options().method;
  if (method == Method::kEllipsoid) {
    method_ = std::make_unique<EllipsoidRoute>(best_, random_);
  } else if (method == Method::kNetwork || best_.instance().vertex_count() > kLargestDense) {
    method_ = std::make_unique<NetworkMethod>(best_, random_, pause_);
  } else {
    method_ = std::make_unique<DenseMethod>(best_, random_, pause_);
  }
}

void ComponentSolver::run(const Deadline& deadline) {
  if (is_finished_) return;
  if (!method_) choose_method();
  is_finished_ = method_->run(deadline);
  // Without a tree, an optimal incumbent is all that is needed of it.
  if (is_finished_ && best_.lp_bound() == best_.cost()) method_.reset();
}

Bounds ComponentSolver::bounds() const {
  Bounds bounds = best_.bounds();
  if (method_) bounds.lower_bound = std::max(best_.lp_bound(), method_->tree_bound());
  return bounds;
}

bool ComponentSolver::has_reached_goal() const {
  return best_.has_solved_lp() && (!method_ || method_->is_content());
}

BoundsCertificate ComponentSolver::take_certificate() {
  const bool needs_tree = method_ && method_->tree_bound() > best_.lp_bound();
  BoundsCertificate certificate = best_.take_certificate();
  if (needs_tree) {
    certificate.trees = method_->take_tree();
    certificate.trees.insert(certificate.trees.begin(),
                             "tree " + std::to_string(vertices().front() + 1) + "\n");
  }
  return certificate;
}

std::string ComponentSolver::save() const {
  return encode(is_finished_, best_.save(),
                method_ ? std::optional(method_->save()) : std::nullopt);
}

void ComponentSolver::restore(std::string saved) {
  std::string incumbent;
  std::optional<std::string> method;
  decode(std::move(saved), is_finished_, incumbent, method);
  best_.restore(std::move(incumbent));
  if (!method) return;
  choose_method();
  method_->restore(std::move(*method));
}

}  // namespace clustercert
