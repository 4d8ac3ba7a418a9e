#include "clustercert/separation.hpp"

#include "certify/api/arguments.hpp"
#include "certify/api/option_tables.hpp"
#include "certify/api/workplace.hpp"
#include "certify/base/coarsening.hpp"
#include "certify/proof/certificate.hpp"
#include "certify/separate/insertion.hpp"
#include "certify/separate/min_ratio.hpp"
#include "clustercert/mention.hpp"
#include "core/model/digest.hpp"
#include "core/model/spelled_out.hpp"
#include "core/program/summary.hpp"

namespace clustercert {
namespace {

/// One question, from its options to its result.
class Inquiry {
 public:
  Inquiry(const Graph& graph, const SetOptions& options)
      : graph_(graph), workplace_(options.effort), random_(options.random_seed) {
    const ExactInstance& given = graph.data().instance;
    if (given.masses() != nullptr) listed_ = spelled_out(given, "this command");
    require_plain_instance(exact());
    const SetOptions checked = checked_options(options);
    options_.epsilon = checked.epsilon;
    options_.recovery.xi = std::min<mpq_class>(checked.xi, 1).get_d();
    options_.recovery.is_randomized = options.randomized;
    report_instance(report, graph.data());
    report_reading(report, graph.data());
  }

  const Instance& instance() const { return exact().integers(); }
  const mpq_class& epsilon() const { return options_.epsilon; }

  /// Calls search(arguments..., options, random, deadline).
  template <class Found, class Search, class... Arguments>
  Found run(Search search, const Arguments&... arguments) {
    Found found;
    workplace_.run([&](const Deadline& deadline) {
      found = search(instance(), arguments..., options_, random_, deadline);
    });
    return found;
  }

  void report_finder(Finder finder) {
    report.add_line("found by", std::string(name_of(finder)));
    report.set_text("found_by", std::string(name_of(finder)));
  }

  void report_insertions(const Insertions& outcome) {
    const InstanceFile& data = graph_.data();
    const mpq_class cost = clustering_cost(instance(), outcome.clustering) * data.unit;
    report.add_line("insertions", std::to_string(outcome.count));
    report.set_count("insertions", outcome.count);
    report.add_line("final cost", amount_text(cost, data.grain(), Rounding::kUp));
    report.set_exact("cost", cost);
  }

  /// With neither a violated set nor a proof the question is undecided, and the summary says only
  /// that. `progress` then tells what the search has reached.
  SetResult finish(SeparationCertificate found, const Clustering& clustering = {},
                   const std::string& progress = "") {
    SetResult result{
        found.best ? found.best : found.violated, renumbered(clustering), {}, {}, Summary(report)};
    if (found.violated || found.proof) {
      const auto kept = std::make_shared<const SeparationCertificate>(std::move(found));
      result.certificate = Certificate([graph = graph_, kept](const TextSink& sink) {
        write_certificate(sink, graph.data(), *kept);
      });
      return result;
    }
    result.marked_obstacle =
        (coarsening_factor(instance()) > 1
             ? "the weights have too many digits for the proof; round them"
             : "the time ran out, or a pivot has too many vertices; a larger " +
                   mention("epsilon") + " or " + mention("time-limit") + " may help") +
        progress;
    result.obstacle = spelled(result.marked_obstacle);
    Report undecided;
    undecided.add_line("result", "undecided: " + result.obstacle);
    undecided.set_text("result", "undecided");
    result.summary = Summary(std::move(undecided));
    return result;
  }

  Report report;

 private:
  const ExactInstance& exact() const { return listed_ ? *listed_ : graph_.data().instance; }

  Graph graph_;
  /// Of a network.
  std::optional<ExactInstance> listed_;
  Workplace workplace_;
  Random random_;
  SeparationOptions options_;
};

Separation separate_whole(const Instance& instance, const std::vector<mpq_class>& dual,
                          const SeparationOptions& options, Random& random,
                          const Deadline& deadline) {
  return separate(instance, whole_embedding(instance), dual, options, random, deadline);
}

}  // namespace

SetResult separate(const Graph& graph, const std::vector<mpq_class>& dual,
                   const SetOptions& options) {
  Inquiry inquiry(graph, options);
  const std::vector<mpq_class> scaled = checked_dual(graph.data(), dual);
  auto found = inquiry.run<Separation>(separate_whole, scaled);
  if (found.violated) {
    report_violated(inquiry.report, graph.data(), *found.violated,
                    -Lagrangian(inquiry.instance(), scaled)(*found.violated));
    inquiry.report_finder(found.finder);
  } else {
    report_feasible(inquiry.report, inquiry.epsilon());
  }
  return inquiry.finish({"separation",
                         question_digest(inquiry.epsilon(), scaled),
                         {},
                         found.violated,
                         std::move(found.proof)});
}

SetResult min_ratio(const Graph& graph, const std::vector<mpq_class>& dual,
                    const SetOptions& options) {
  Inquiry inquiry(graph, options);
  const std::vector<mpq_class> scaled = checked_dual(graph.data(), dual);
  auto best = inquiry.run<MinRatio>(minimize_ratio, scaled);
  report_ratio(inquiry.report, graph.data(), best.set, best.ratio,
               best.ratio / (1 + inquiry.epsilon()));
  return inquiry.finish({"min-ratio",
                         question_digest(inquiry.epsilon(), scaled),
                         best.set,
                         {},
                         std::move(best.proof)},
                        {},
                        " (the best ratio so far is " + fraction_with_decimal(best.ratio) + ")");
}

SetResult insert(const Graph& graph, const Clustering& start, const SetOptions& options) {
  Inquiry inquiry(graph, options);
  const Instance& instance = inquiry.instance();
  const Clustering before = checked_start(graph.data(), start);
  auto step = inquiry.run<Separation>(find_insertion, before);
  Insertions outcome{before, 0, {}};
  if (step.violated) {
    outcome = {with_inserted(before, *step.violated), 1, {}};
    report_improving(
        inquiry.report, graph.data(), *step.violated,
        clustering_cost(instance, before) - clustering_cost(instance, outcome.clustering));
    inquiry.report_finder(step.finder);
  } else {
    report_stable(inquiry.report, inquiry.epsilon());
  }
  inquiry.report_insertions(outcome);
  return inquiry.finish({"insertion",
                         question_digest(inquiry.epsilon(), before),
                         {},
                         step.violated,
                         std::move(step.proof)},
                        outcome.clustering);
}

SetResult insert_repeatedly(const Graph& graph, const Clustering& start,
                            const SetOptions& options) {
  Inquiry inquiry(graph, options);
  auto outcome = inquiry.run<Insertions>(insert_until_stable, checked_start(graph.data(), start));
  report_stable(inquiry.report, inquiry.epsilon());
  inquiry.report_insertions(outcome);
  return inquiry.finish({"insertion",
                         question_digest(inquiry.epsilon(), outcome.clustering),
                         {},
                         {},
                         std::move(outcome.proof)},
                        outcome.clustering, " (the clusters have the insertions so far)");
}

}  // namespace clustercert
