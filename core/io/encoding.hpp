#pragma once

#include <memory>
#include <string>

#include "core/io/byte_source.hpp"

namespace clustercert {

/// Turns text in one of iconv's encodings into UTF-8.
class Decoder {
 public:
  /// By iconv's name or by Python's. Throws InputError if the system does not know the encoding.
  explicit Decoder(const std::string& encoding);

  /// Moves the whole characters of `from` to the end of `to`. False if one is not valid.
  bool decode(std::string& from, std::string& to);

  /// The same for a text that ends here. False also if it ends inside a character.
  bool decode_whole(std::string_view from, std::string& to);

  /// Whether these bytes of ASCII stand for themselves.
  bool keeps(std::string_view ascii);
  /// False for UTF-16, UTF-32 and EBCDIC, whose lines cannot be found before they are decoded.
  bool has_ascii_lines() { return keeps("a,b\n"); }

 private:
  std::unique_ptr<void, int (*)(void*)> converter_;
};

/// The source as it is, unless it starts as UTF-16 or UTF-32 does, or is in an `expected`
/// encoding without ASCII's lines.
std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<BlockSource> source,
                                    const std::string& expected);

}  // namespace clustercert
