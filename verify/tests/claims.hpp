#pragma once

// One question of each kind about the path 1 - 2 - 3, with certificates written by hand.

#include <string>
#include <vector>

#include "core/tests/programs.hpp"

namespace clustercert::testing {

struct Claim {
  std::string kind;
  /// The graph, and the options that ask the question.
  std::vector<std::string> arguments;
  std::string certificate;

  /// The release binary's answer to the question, with --json and this text as the certificate.
  Outcome check(const std::string& text) const;
};

class Claims : public ScratchFolder {
 public:
  /// Every kind, with a valid certificate.
  std::vector<Claim> valid() const;
  /// The kinds that end in a proof, with the given pivots, and prices under which {1, 2} is
  /// violated.
  std::vector<Claim> with_false_prices(const std::string& pivots) const;

 private:
  std::vector<Claim> with_proof(bool is_true, const std::string& pivots) const;
  Claim answer(const std::string& kind, bool is_true, const std::string& body) const;

  std::string graph_ = write("path.gr", "p cep 3 2\n1 2\n2 3\n");
};

}  // namespace clustercert::testing
