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

void PairTree::move_text(Weight wanted, std::vector<std::string>& text) {
  if (proved >= wanted) return text.push_back(std::move(proof));
  text.push_back(line_of(keyword::kPair, first + 1, second + 1) + line_of(keyword::kTogether));
  children[0].move_text(wanted, text);
  text.push_back(line_of(keyword::kApart));
  children[1].move_text(wanted, text);
}

}  // namespace clustercert
