#include "certify/separate/min_ratio.hpp"

#include "certify/base/objective.hpp"
#include "clustercert/errors.hpp"

namespace clustercert {

MinRatio minimize_ratio(const Instance& instance, const std::vector<mpq_class>& dual,
                        const SeparationOptions& options, Random& random,
                        const Deadline& deadline) {
  MinRatio best;
  const auto offer = [&](const VertexSet& set) {
    mpq_class mass;
    for (const Vertex member : set) mass += dual[member];
    if (mass <= 0) return;
    const mpq_class ratio = cost_of_set(instance, set) / mass;
    if (best.set.empty() || ratio < best.ratio) best = {set, ratio, {}};
  };
  for (Vertex v = 0; v < instance.vertex_count(); ++v) offer({v});
  if (best.set.empty())
    throw InputError("no coordinate of the dual vector is positive, so no set has a ratio");

  const Embedding whole = whole_embedding(instance);
  while (true) {
    std::vector<mpq_class> scaled = dual;
    for (mpq_class& value : scaled) value *= best.ratio;
    Separation step = separate(instance, whole, scaled, options, random, deadline);
    if (step.violated) offer(*step.violated);
    best.proof = std::move(step.proof);
    if (!step.violated || deadline.passed()) return best;
  }
}

}  // namespace clustercert
