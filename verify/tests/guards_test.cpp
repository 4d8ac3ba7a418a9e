// Each guard on a size, at its edge and one step past it. The kernel's proofs of range rest on
// them.

#include <boost/test/unit_test.hpp>

#include "core/io/limits.hpp"
#include "core/tests/oracles.hpp"
#include "verify/kernel/claims.hpp"
#include "verify/kernel/node.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

/// "verified", or the kind of failure and its message.
std::string kernel_verdict(const Instance& instance, LineReader lines) {
  try {
    verifier::CertificateReader reader(lines);
    verifier::check_certificate({instance, Labels(instance.vertex_count())}, {}, reader);
    return "verified";
  } catch (const Rejection& rejection) {
    return std::string("rejected: ") + rejection.what();
  } catch (const InputError& error) {
    return std::string("error: ") + error.what();
  }
}

void require_verdict(const std::string& verdict, const std::string& kind,
                     const std::string& cause) {
  BOOST_TEST((verdict.starts_with(kind) && contains(verdict, cause)),
             verdict << "; expected: " << cause);
}

Instance one_edge() { return {2, {{0, 1, 1}}}; }

/// The price is so high that only a guard can fail a small product.
std::string with_products(const std::string& products) {
  return certificate_text(
      one_edge(), {1, 1},
      "pivot 1 2\nleaf terms 4611686018427387904\n" + products + "sum\npivot 2\n");
}

/// A text with one line many times over, which is never held in memory.
class RepeatingSource final : public ByteSource {
 public:
  RepeatingSource(std::string before, std::string line, std::int64_t count, std::string after)
      : pending_(std::move(before)),
        line_(std::move(line)),
        left_(count),
        after_(std::move(after)) {}

  std::size_t read(std::span<char> buffer) override {
    for (; left_ > 0 && pending_.size() < buffer.size(); --left_) pending_ += line_;
    if (left_ == 0) pending_ += std::exchange(after_, "");
    const std::size_t count = pending_.copy(buffer.data(), buffer.size());
    pending_.erase(0, count);
    return count;
  }

 private:
  std::string pending_;
  std::string line_;
  std::int64_t left_;
  std::string after_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(guards)

BOOST_AUTO_TEST_CASE(a_universe_with_a_matrix_has_at_most_4096_vertices) {
  const auto verdict = [](Vertex size) {
    std::string universe = "pivot 1";
    std::string others;
    for (Vertex v = 2; v <= size; ++v) {
      universe.append(" ").append(std::to_string(v));
      others.append("pivot ").append(std::to_string(v)).append("\n");
    }
    const Instance instance(size, {});
    return kernel_verdict(instance,
                          lines_of(certificate_text(instance, std::vector<mpq_class>(size),
                                                    universe + "\nleaf loser 1\n" + others)));
  };
  BOOST_TEST(verdict(limits::kUniverse) == "verified");
  require_verdict(verdict(limits::kUniverse + 1), "error", "more than 4096 vertices");
}

BOOST_AUTO_TEST_CASE(each_rule_is_exact_on_a_row_of_the_greatest_weight) {
  constexpr Weight kAll = Instance::kMaxTotalWeight;
  const Instance star(3, {{0, 1, kAll / 2}, {0, 2, kAll / 2}}, 0);
  for (const std::string leaf : {"loser 1", "split", "sizes", "terms 4611686018427387904\nsum"}) {
    const auto verdict = [&](Weight price) {
      return kernel_verdict(
          star, lines_of(certificate_text(star, {price, 0, 0},
                                          "pivot 1 2 3\nleaf " + leaf + "\npivot 2\npivot 3\n")));
    };
    BOOST_TEST(verdict(kAll) == "verified", leaf);
    // The whole star is now violated by 1.
    require_verdict(verdict(kAll - 1), "rejected", "does not close");
  }
  BOOST_TEST(contains(input_error_of([] {
                        return Instance(3, {{0, 1, kAll / 2}, {0, 2, kAll / 2 + 1}}, 0);
                      }),
                      "more than 2^60"));
}

BOOST_AUTO_TEST_CASE(two_seeds_repel_by_their_row_weight_up_to_a_cap) {
  const auto between_seeds = [](Weight row_weight) {
    const Instance instance(3, {{0, 2, row_weight}, {1, 2, 1}}, 0, {0, 1});
    const verifier::Prices prices({1, {0, 0, 0}}, instance);
    std::vector<verifier::Row> rows(3, verifier::kNoRow);
    return verifier::Universe(instance, prices, {0, 1, 2}, rows).weights(0)[1];
  };
  constexpr Weight kCap = Weight{1} << 35;
  BOOST_TEST(between_seeds(kCap - 1) == 1 - kCap);
  BOOST_TEST(between_seeds(kCap + 1) == -kCap);
}

BOOST_AUTO_TEST_CASE(a_product_has_a_bounded_multiplier_and_norm) {
  const auto verdict = [](const std::string& product) {
    return kernel_verdict(one_edge(), lines_of(with_products("product " + product + "\n")));
  };
  BOOST_TEST(verdict("72057594037927936 0 2 1") == "verified");
  require_verdict(verdict("72057594037927937 0 2 1"), "rejected", "a multiplier must be");
  require_verdict(verdict("0 0 2 1"), "rejected", "a multiplier must be");
  BOOST_TEST(verdict("1 -32768 2 32768") == "verified");
  require_verdict(verdict("1 -32768 2 32769"), "rejected", "coefficients are too large");
  require_verdict(verdict("1 -32769 2 -32768"), "rejected", "coefficients are too large");
}

BOOST_AUTO_TEST_CASE(a_leaf_has_a_bounded_number_of_products,
                     *boost::unit_test::enable_if<!kIsSanitized>()) {
  constexpr std::int64_t kMost = std::int64_t{1} << 24;
  constexpr std::int64_t kLinesBefore = 12;
  const std::string text = with_products("");
  const std::size_t place = text.find("sum\n");
  LineReader lines(std::make_unique<RepeatingSource>(text.substr(0, place), "product 1 0\n",
                                                     kMost + 1, text.substr(place)),
                   "text");
  // The line's number shows that all products before it have passed.
  require_verdict(
      kernel_verdict(one_edge(), std::move(lines)), "rejected",
      ":" + std::to_string(kLinesBefore + kMost + 1) + ": the leaf has too many products");
}

BOOST_AUTO_TEST_CASE(waiting_cases_count_against_their_limit_also_in_a_piece) {
  const Instance wedge(3, {{0, 1, 1}, {1, 2, 1}});
  // At the second pair one case waits, with three vertices and three pairs.
  const std::string proof =
      "dual 1\nq 1 0\nq 2 0\nq 3 0\npivot 1\npivot 2\npivot 3\n"
      "tree 1\npair 1 3\ntogether\npair 1 2\ntogether\napart\napart\n";
  const std::string piece = "component 1\nparts 1\npiece 1 -1\nweight 1 2 1\nweight 2 3 1\n";
  for (const std::string& lines : {proof, piece + proof + "rest\n"}) {
    const auto run = [&](const std::string& limit) {
      return run_verifier_on_weights(wedge, packed_text(wedge, lines), {"--limit", limit});
    };
    BOOST_TEST(run("cases=6").exit_code == 0);
    const Outcome refused = run("cases=5");
    BOOST_TEST(refused.exit_code == 2);
    BOOST_TEST(json_member(refused.output, "verdict") == "error");
    BOOST_TEST(contains(json_member(refused.output, "reason"), "--limit cases=N"));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
