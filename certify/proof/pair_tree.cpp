#include "certify/proof/pair_tree.hpp"

#include <algorithm>

#include "certify/proof/proof_text.hpp"

namespace clustercert {

Weight PairTree::bound() const {
  if (children.empty()) return proved;
  return std::max(proved, std::min(children[0].bound(), children[1].bound()));
}

std::size_t PairTree::text_bytes() const {
  return proof.size() +
         (children.empty() ? 0 : children[0].text_bytes() + children[1].text_bytes());
}

void PairTree::move_text(Weight wanted, Spelling spelling, std::vector<std::string>& text) {
  if (proved >= wanted) return text.push_back(std::move(proof));
  const bool is_fork = spelling == Spelling::kForks;
  text.push_back(line_of(is_fork ? keyword::kFork : keyword::kPair, first + 1, second + 1));
  if (!is_fork) text.push_back(line_of(keyword::kTogether));
  children[0].move_text(wanted, spelling, text);
  if (!is_fork) text.push_back(line_of(keyword::kApart));
  children[1].move_text(wanted, spelling, text);
}

}  // namespace clustercert
