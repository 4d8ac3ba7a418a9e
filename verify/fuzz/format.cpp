// The reader of the format CLUSTERCERT_FUZZED. The input's length picks the options.
#include <array>

#include "verify/fuzz/graph_reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace clustercert;
  const std::array<ReadOptions, 4> choices{
      {{.format = CLUSTERCERT_FUZZED},
       {.format = CLUSTERCERT_FUZZED, .threshold = "0.5", .repeats = "mean"},
       {.format = CLUSTERCERT_FUZZED, .text = {"windows-1258"}, .repeats = "sum"},
       {}}};
  fuzz::read_graph({data, size}, choices[size % choices.size()]);
  return 0;
}
