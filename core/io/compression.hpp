#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace clustercert {

enum class Compression { kNone, kGzip, kZstd, kXz };

/// By the ending .gz, .zst or .xz.
Compression compression_named_by(std::string_view path);

/// Each format gets a checksum of the text.
class Compressor {
 public:
  Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;
  virtual ~Compressor() = default;
  virtual std::string pack(std::string_view text, bool last) = 0;
};

/// Null for kNone.
std::unique_ptr<Compressor> compressor_for(Compression compression);

}  // namespace clustercert
