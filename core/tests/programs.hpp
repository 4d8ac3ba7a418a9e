// Scratch files, and runs of the two binaries as a user would start them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/io/line_reader.hpp"

namespace clustercert::testing {

#ifdef CLUSTERCERT_SANITIZED
inline constexpr bool kIsSanitized = true;
#else
inline constexpr bool kIsSanitized = false;
#endif
/// A sanitizer reserves terabytes of address space, so no program starts under `ulimit -v`.
inline constexpr bool kCanCapMemory = !kIsSanitized;

/// A new folder, removed with its contents.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string path(const std::string& name) const { return root_ + "/" + name; }

  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& content) const;

 private:
  std::string root_;
};

std::string file_content(const std::string& path);
LineReader lines_of(const std::string& text, const std::string& name = "text");
std::string source_path(const std::string& relative);
std::string binary_path(const std::string& name);

struct Outcome {
  int exit_code = 0;  ///< 128 plus the signal, if one ended the program
  std::string output;
  std::string errors;
};

/// `command[0]` is a path, or a name on the PATH.
Outcome run_program(const std::vector<std::string>& command, const std::string& input = "");

/// A member of the JSON object that is all of `text`: a string's content, or else its JSON.
std::string json_member(const std::string& text, const std::string& key);

/// The message of the InputError that `action` throws; empty if it throws none.
std::string input_error_of(const std::function<void()>& action);

/// `text` with the first `part` replaced. Throws if there is none.
std::string replaced(std::string text, const std::string& part, const std::string& replacement);

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace clustercert::testing
