#pragma once

#include <optional>
#include <string>

#include "clustercert/read_options.hpp"
#include "core/labels.hpp"
#include "core/line_reader.hpp"

namespace clustercert {

class ListedGraph;

struct InstanceFile : LabelledInstance {
  /// Its name for --format; empty if it is from no file.
  std::string format;
  /// One line on what was dropped or merged; empty if nothing was.
  std::string notice;
  /// For CP-Lib, which maximises this total of the positive weights minus the cost.
  std::optional<Weight> positive_total;
};

/// Throws InputError with the file, the line and the cause.
InstanceFile read_instance(LineReader& lines, const ReadOptions& options = {});
InstanceFile read_instance(const std::string& path, const ReadOptions& options = {});

/// The second half of reading. `source` is for messages.
InstanceFile instance_of(ListedGraph graph, const std::string& format, const LineReader& source,
                         const ReadOptions& options);

/// The format that a file's name asks for; empty if any will do.
std::string format_named_by(const std::string& path);

}  // namespace clustercert
