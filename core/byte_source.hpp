#pragma once

#include <memory>
#include <span>
#include <string>

namespace clustercert {

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Fills the start of a nonempty buffer and returns how much; 0 only at the end of the data.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

/// What messages call the input at `path`.
std::string input_name(const std::string& path);

/// Opens a file, or standard input for "-". Gzip, zstd and UTF-16 are recognised by content.
std::unique_ptr<ByteSource> open_bytes(const std::string& path);

std::unique_ptr<ByteSource> bytes_in_memory(std::string text);

}  // namespace clustercert
