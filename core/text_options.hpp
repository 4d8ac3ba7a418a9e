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

}  // namespace clustercert
