#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "clustercert/types.hpp"
#include "core/io/compression.hpp"
#include "core/io/file_names.hpp"

namespace clustercert {

/// A file that appears whole or not at all: text goes to a temporary file beside it, which
/// commit() renames. Names ending in .gz, .zst or .xz are compressed. A stream, such as "-" for
/// standard output, is written directly. Failures throw InputError and leave an older file of that
/// name as it was. If only the renaming fails, the temporary file stays, and the message names it.
class OutputFile {
 public:
  /// Refuses a name that promises a well-known format other than plain text, unless it ends in one
  /// of the `own_extensions`, which stand between blanks.
  explicit OutputFile(const std::string& path, std::string_view own_extensions = {});
  /// Under any name.
  OutputFile(const std::string& path, Compression compression);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  const std::string& path() const { return path_; }

  void write(std::string_view text);
  /// Calls write().
  TextSink sink() {
    return [this](std::string_view text) { write(text); };
  }
  /// After writing `last`.
  void commit(std::string_view last = {});

  /// A user's text, made printable if the file is a terminal.
  std::string shown(std::string text) const;

 private:
  void open();
  void flush(bool last);
  [[noreturn]] void fail() const;
  [[noreturn]] void fail(const std::string& cause) const;

  std::string path_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
  bool is_terminal_ = false;
  std::string pending_;
  std::unique_ptr<Compressor> compressor_;
};

}  // namespace clustercert
