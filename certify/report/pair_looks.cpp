#include "certify/report/pair_looks.hpp"

#include <array>

#include "certify/report/chart.hpp"

namespace clustercert::html {
namespace {

struct PairLook {
  const char* style;
  const char* meaning;
  const char* meaning_in_network;
};

/// In the order of PairKind.
constexpr std::array<PairLook, 7> kPairLooks{{
    {"kept", "positive pair in a cluster", "edge within a cluster"},
    {"cut", "wrong: positive pair cut", "edge between clusters"},
    {"joined", "wrong: negative pair joined", ""},
    {"repelled", "negative pair between clusters", ""},
    {"together", "must be together", "must be together"},
    {"apart", "must be apart", "must be apart"},
    {"neutral", "pair of weight 0", ""},
}};

}  // namespace

std::string style_of(PairKind kind) { return kPairLooks[static_cast<int>(kind)].style; }

Markup pair_legend(const Answer& answer, const std::set<PairKind>& kinds, bool as_lines) {
  std::vector<std::pair<std::string, std::string>> entries;
  for (const PairKind kind : kinds) {
    const PairLook& look = kPairLooks[static_cast<int>(kind)];
    entries.emplace_back(look.style,
                         answer.is_for_modularity() ? look.meaning_in_network : look.meaning);
  }
  return as_lines ? line_legend(entries) : legend(entries);
}

}  // namespace clustercert::html
