#pragma once

#include <optional>
#include <string>

#include "core/labels.hpp"
#include "core/line_reader.hpp"

namespace clustercert {

struct ReadOptions {
  /// "pace", "edges" or "cplib"; empty to recognise the format from the content and the name.
  std::string format;
  /// What an unlisted pair is: "negative" or empty for the weight −1, or "neutral" for 0.
  std::string missing = {};
  /// The path of a file with one label a line; empty for none.
  std::string seeds = {};

  bool operator==(const ReadOptions&) const = default;
};

struct InstanceFile : LabelledInstance {
  /// One line on what was dropped or merged; empty if nothing was.
  std::string notice;
  /// For CP-Lib, which maximises this total of the positive weights minus the cost.
  std::optional<Weight> positive_total;
};

/// Throws InputError with the file, the line and the cause.
InstanceFile read_instance(LineReader& lines, const ReadOptions& options = {});
InstanceFile read_instance(const std::string& path, const ReadOptions& options = {});

}  // namespace clustercert
