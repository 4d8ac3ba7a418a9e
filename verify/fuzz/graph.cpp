// Every graph format, packed or not. The input's length picks the options.
#include <array>

#include "clustercert/errors.hpp"
#include "core/formats/instance_file.hpp"
#include "core/io/limits.hpp"
#include "core/model/digest.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace clustercert;
  limits::set("vertices=2000,unpacked=100000");
  const std::array<ReadOptions, 8> choices{
      {{""},
       {"", "neutral"},
       {"metis"},
       {"cplib"},
       {"edges"},
       {.format = "", .threshold = "0.5", .round_weights = "2"},
       {.format = "", .skip_rows = "1", .columns = "3,1,2"},
       {.format = "", .text = {"windows-1252", "comma"}}}};
  LineReader lines(decoded(bytes_in_memory({data, size}), "graph"), "graph");
  try {
    instance_digest(read_instance(lines, choices[size % choices.size()]));
  } catch (const InputError&) {
  }
  return 0;
}
