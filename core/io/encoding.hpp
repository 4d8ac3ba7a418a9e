#pragma once

#include <memory>
#include <string>

#include "core/io/byte_source.hpp"

namespace clustercert {

/// Turns text in one of iconv's encodings into UTF-8.
class Decoder {
 public:
  /// Throws InputError if the system does not know the encoding.
  explicit Decoder(const std::string& encoding);

  /// Moves the whole characters of `from` to the end of `to`. False if one is not valid.
  bool decode(std::string& from, std::string& to);

 private:
  std::unique_ptr<void, int (*)(void*)> converter_;
};

/// The source as it is, unless it starts as UTF-16 or UTF-32 does.
std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<BlockSource> source);

}  // namespace clustercert
