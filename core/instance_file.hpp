#pragma once

#include <optional>
#include <string>

#include "core/labels.hpp"
#include "core/line_reader.hpp"
#include "core/read_options.hpp"

namespace clustercert {

struct InstanceFile : LabelledInstance {
  /// Its name for --format.
  std::string format;
  /// One line on what was dropped or merged; empty if nothing was.
  std::string notice;
  /// For CP-Lib, which maximises this total of the positive weights minus the cost.
  std::optional<Weight> positive_total;
};

/// Throws InputError with the file, the line and the cause.
InstanceFile read_instance(LineReader& lines, const ReadOptions& options = {});
InstanceFile read_instance(const std::string& path, const ReadOptions& options = {});

}  // namespace clustercert
