#pragma once

#include <string>

namespace clustercert {

/// What the text of a table cannot say about itself. Empty values leave it open.
struct TextOptions {
  /// Of the rows that are not UTF-8; "bytes" leaves them as they are.
  std::string encoding = {};
  /// The decimal mark, "point" or "comma". The other one may then group thousands.
  std::string decimal = {};

  bool operator==(const TextOptions&) const = default;
};

/// The options that define the instance. Each holds the text that the flag of its name takes, or is
/// empty.
struct ReadOptions {
  std::string format = {};
  std::string missing = {};
  std::string seeds = {};
  std::string threshold = {};
  std::string round_weights = {};
  std::string skip_rows = {};
  std::string columns = {};
  TextOptions text = {};

  bool operator==(const ReadOptions&) const = default;
};

}  // namespace clustercert
