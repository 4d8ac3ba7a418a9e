#include "verify/tests/claims.hpp"

#include "core/formats/instance_file.hpp"
#include "core/model/digest.hpp"

namespace clustercert::testing {
namespace {

constexpr const char* kValidPivots =
    "pivot 1 2 3\nbranch 3\nleaf loser 3\nleaf terms 2\nsquare 0\nsum\n"
    "pivot 2 3\nleaf split\npivot 3\n";

std::string heading_of(const std::string& kind, const std::string& graph) {
  return "clustercert-certificate 1\nclaim " + kind + "\ninstance " +
         instance_digest(read_instance(graph)) + "\n";
}

std::string dual_lines(bool is_true) {
  return std::string("dual 2\nq 1 ") + (is_true ? "0" : "1") + "\nq 2 1\nq 3 0\n";
}

}  // namespace

Outcome Claim::check(const std::string& text) const {
  std::vector<std::string> command{binary_path("clustercert-verify"), "--json"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  command.emplace_back("-");
  return run_program(command, text);
}

Claim Claims::answer(const std::string& kind, bool is_true, const std::string& body) const {
  const bool takes_start = kind == "insertion";
  const mpq_class half(1, 2);
  const std::string digest =
      takes_start ? question_digest(0, Clustering{0, is_true ? 0 : 1, 2})
                  : question_digest(0, std::vector<mpq_class>{is_true ? 0 : half, half, 0});
  const std::string start = is_true ? "1 a\n2 a\n3 c\n" : "1 a\n2 b\n3 c\n";
  const std::string dual = is_true ? "2 1/2\n" : "1 1/2\n2 1/2\n";
  return {kind,
          {graph_, takes_start ? "--start" : "--dual", write(digest, takes_start ? start : dual),
           "--epsilon", "0"},
          heading_of(kind, graph_) + "question " + digest + "\n" + body + "end\n"};
}

std::vector<Claim> Claims::with_proof(bool is_true, const std::string& pivots) const {
  const std::string upper = "cluster 1 2\ncluster 3\nset 1 1 2\nset 1 3\n";
  const std::string bounds = heading_of("bounds", graph_) + upper;
  const std::string lower = dual_lines(is_true) + pivots + "end\n";
  const std::string feasible = "feasible\n" + pivots;
  return {{"bounds", {graph_}, bounds + lower},
          {"covering", {graph_, "--covering"}, heading_of("covering", graph_) + upper + lower},
          {"coarsened", {graph_}, bounds + "coarsen 1\n" + lower},
          {"tree", {graph_}, bounds + dual_lines(true) + kValidPivots + "tree 1\n" + lower},
          answer("separation", is_true, feasible),
          answer("min-ratio", is_true, (is_true ? "best 1 2\n" : "best 1\n") + feasible),
          answer("insertion", is_true, feasible)};
}

std::vector<Claim> Claims::valid() const {
  std::vector<Claim> claims = with_proof(true, kValidPivots);
  claims.push_back(answer("separation", false, "violated 1 2\n"));
  claims.push_back(answer("insertion", false, "violated 1 2\n"));
  return claims;
}

std::vector<Claim> Claims::with_false_prices(const std::string& pivots) const {
  return with_proof(false, pivots);
}

}  // namespace clustercert::testing
