#include "core/tests/spoiled_rules.hpp"

#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

constexpr const char* kPieces = R"([["+","0","1/2"],["+","1/2","1"],["-","0","1"]])";
constexpr const char* kRule = R"({"weight":"1","p0":[[],[],[]],"p1":[["1"],["1"],[]]})";

std::string rule_of(const std::string& pieces, const std::string& rules,
                    const std::string& squares) {
  return R"({"alpha":"9","omega":"1/2","pieces":)" + pieces + R"(,"rules":[)" + rules +
         R"(],"squares":[)" + squares + "]}";
}

}  // namespace

std::string plain_rule() {
  return rule_of(kPieces, kRule, R"({"weight":"0","kind":"cov","f":[[],[],[]]})");
}

std::vector<SpoiledRule> spoiled_rules() {
  const auto with = [](const std::string& part, const std::string& replacement) {
    return replaced(plain_rule(), part, replacement);
  };
  const auto weighted = [](const std::string& weight) { return replaced(kRule, "1", weight); };
  return {
      {with(R"("omega":"1/2")", R"("omega":"1")"), "omega"},
      {with(R"("omega":"1/2")", R"("omega":"-1/2")"), "omega"},
      {with(R"("omega":"1/2")", R"("omega":0.5)"), "omega"},
      {with(R"("omega":"1/2")", R"("omega":"1/0")"), "omega"},
      {with(R"("omega":"1/2",)", ""), "omega"},
      {with(R"("omega")", R"("alpha":"1","omega")"), "'alpha' is repeated"},
      {with(R"("omega")", R"("beta":"1","omega")"), "beta"},
      {with("cov", "cube"), "squares[0].kind"},
      {with(R"("weight":"0")", R"("weight":"-1")"), "squares[0].weight"},
      {with(R"("f":[[],)", R"("f":[["1"],)"), "squares[0].f"},
      {with(R"("f":[[],)", R"("f":[)"), "squares[0].f"},
      {with(kRule, ""), "rules"},
      {with(kRule, weighted("999/1000")), "rules"},
      {with(kRule, weighted("2") + "," + weighted("-1")), "rules[1].weight"},
      {with(R"("p0":[[],)", R"("p0":[["0","1"],)"), "rules[0].p0"},
      {with(R"("p1":[["1"],)", R"("p1":[["1/2"],)"), "rules[0].p1"},
      // These two leave [0, 1] only inside the piece.
      {with(R"([],[],[]],"p1")", R"([],[],["0","401/100","-401/100"]],"p1")"), "rules[0].p0"},
      {with("[]]}", R"(["1","-401/100","401/100"]]})"), "rules[0].p1"},
      {with(R"(["+","1/2","1"])", R"(["+","2/3","1"])"), "pieces"},
      {with(R"(["+","1/2","1"])", R"(["+","1/3","1"])"), "pieces"},
      {with(R"(["+","1/2","1"])", R"(["+","1/2","9/10"])"), "pieces"},
      {with(R"(["-","0","1"])", R"(["-","1/10","1"])"), "pieces"},
      {with(R"(["-","0","1"])", R"(["±","0","1"])"), "pieces"},
      {with(kPieces, R"([["+","0","0"],["+","0","1"],["-","0","1"]])"), "pieces"},
      {with(kPieces, R"([["+","0","2"],["+","2","1"],["-","0","1"]])"), "pieces"},
      {with(kPieces, R"([["+","0","1/3"],["+","1/3","2/3"],["+","2/3","1"]])"), "pieces"},
      {rule_of("[]", R"({"weight":"1","p0":[],"p1":[]})", ""), "pieces"},
      {plain_rule().substr(0, 40), "JSON"},
  };
}

}  // namespace clustercert::testing
