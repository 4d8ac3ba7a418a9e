#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/io/extensions.hpp"

namespace clustercert {

class Compressor {
 public:
  Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;
  virtual ~Compressor() = default;

  /// What is ready of the packed text; all that remains after the `last` part.
  virtual std::string pack(std::string_view text, bool last) = 0;
};

/// Null for Compression::kNone.
std::unique_ptr<Compressor> compressor_for(Compression compression);

}  // namespace clustercert
