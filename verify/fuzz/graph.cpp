// Every graph format, packed or not, as it is recognised. The input's length picks the options.
#include <array>

#include "verify/fuzz/graph_reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace clustercert;
  const std::array<ReadOptions, 17> choices{
      {{""},
       {"", "neutral"},
       {"metis"},
       {"cplib"},
       {"edges"},
       {.threshold = "0.5", .round_weights = "2"},
       {.skip_rows = "1", .columns = "3,1,2"},
       {.text = {"windows-1252", "comma"}},
       {.columns = "source,target,weight", .repeats = "mean"},
       {.threshold = "1", .repeats = "sum", .distances = true},
       {.two_tables = true},
       {.missing = "-2/7", .together_pairs = {{"1", "2"}}, .apart_pairs = {{"2", "3"}}},
       {.modularity = true},
       {.modularity = true, .directed = true},
       {.repeats = "sum", .modularity = true, .resolution = "0.7"},
       {.text = {"utf-16"}},
       {.text = {"iso2022_jp"}, .separator = "bar"}}};
  fuzz::read_graph({data, size}, choices[size % choices.size()]);
  return 0;
}
