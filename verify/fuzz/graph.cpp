// Every graph format, packed or not. The input's length picks the options. It aborts if the
// canonical text of a graph reads back as another.
#include <array>
#include <cstdlib>

#include "clustercert/errors.hpp"
#include "core/formats/instance_file.hpp"
#include "core/formats/instance_text.hpp"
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
    const InstanceFile graph = read_instance(lines, choices[size % choices.size()]);
    std::string text;
    write_instance_text(graph, [&](std::string_view part) { text += part; });
    LineReader dumped(bytes_in_memory(text), "dump");
    if (instance_digest(read_instance(dumped)) != instance_digest(graph)) std::abort();
  } catch (const InputError&) {
  }
  return 0;
}
