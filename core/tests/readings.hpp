// Graphs that are read from texts, for the tests of the readers.
#pragma once

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "core/formats/instance_file.hpp"
#include "core/model/digest.hpp"
#include "core/program/option_table.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {

inline InstanceFile read_text(const std::string& text, const ReadOptions& options = {}) {
  LineReader lines = lines_of(text, "graph");
  return read_instance(lines, options);
}

inline std::string notes_of(const InstanceFile& graph) { return spelled(graph.notes.line()); }

/// In the user's units.
inline mpq_class weight_read(const InstanceFile& graph, Vertex first, Vertex second) {
  return graph.instance.weight(first, second) * graph.unit;
}

/// The options are for the others, and `missing` is for the clean text.
inline void require_same(const std::string& clean, std::initializer_list<const char*> others,
                         const ReadOptions& options = {}, const std::string& missing = "") {
  const std::string digest = instance_digest(read_text(clean, {.missing = missing}));
  for (const char* text : others) {
    BOOST_TEST_CONTEXT(text) { BOOST_TEST(instance_digest(read_text(text, options)) == digest); }
  }
}

inline void require_refused(const std::string& text, const std::string& cause,
                            const ReadOptions& options = {}) {
  const std::string error = input_error_of([&] { read_text(text, options); });
  BOOST_TEST(contains(error, cause), text + " gave: " + error);
}

inline ReadOptions with(std::string_view name, const std::string& value, ReadOptions options = {}) {
  record_named(options_in(options), name).set_text(value);
  return options;
}

/// From words such as "--threshold 0.5 --distances".
inline ReadOptions flags(const std::string& words) {
  ReadOptions options;
  std::istringstream stream(words);
  for (std::string flag; stream >> flag;) {
    const OptionRecord record = record_named(options_in(options), flag.substr(2));
    std::string value = "true";
    if (!record.is_switch()) stream >> value;
    record.set_text(value);
  }
  return options;
}

}  // namespace clustercert::testing
