#pragma once

#include <cstdlib>

#include "clustercert/errors.hpp"
#include "core/formats/instance_file.hpp"
#include "core/formats/instance_text.hpp"
#include "core/io/limits.hpp"
#include "core/model/digest.hpp"

namespace clustercert::fuzz {

/// Aborts if the canonical text of the graph reads back as another.
inline void read_graph(std::string_view bytes, const ReadOptions& options) {
  [[maybe_unused]] static const bool is_limited =
      (limits::set("vertices=2000,network=200,unpacked=100000"), true);
  LineReader lines(decoded(bytes_in_memory(std::string(bytes)), "graph"), "graph");
  std::string text;
  std::string digest;
  try {
    const InstanceFile graph = read_instance(lines, options);
    write_instance_text(graph, [&](std::string_view part) { text += part; });
    digest = instance_digest(graph);
  } catch (const InputError&) {
    return;
  }
  LineReader dumped(bytes_in_memory(text), "dump");
  if (instance_digest(read_instance(dumped)) != digest) std::abort();
}

}  // namespace clustercert::fuzz
