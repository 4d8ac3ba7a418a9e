// How a message names an option. The command line calls it --skip-rows and Python skip_rows, so
// the message holds a mark with the option's name, and whoever shows the message spells it.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace clustercert {

/// Writes an option, given the name of its flag without the dashes, and a value that may be empty.
using Spelling = std::function<std::string(std::string_view name, std::string_view value)>;

/// As in "--skip-rows 1".
inline std::string as_flag(std::string_view name, std::string_view value) {
  return std::string("--").append(name).append(value.empty() ? "" : " ").append(value);
}

/// Control characters, which messages escape when they quote a user's text. So a label that looks
/// like a flag is never taken for one.
inline constexpr char kMentionStart = '\x1c';
inline constexpr char kMentionValue = '\x1d';
inline constexpr char kMentionEnd = '\x1e';

/// The mark of an option, to be joined with the rest of a message.
inline std::string mention(std::string_view name, std::string_view value = {}) {
  return kMentionStart + std::string(name) + kMentionValue + std::string(value) + kMentionEnd;
}

/// The message with each of its marks written out.
inline std::string spelled(std::string_view marked, const Spelling& spelling = as_flag) {
  std::string text;
  for (;;) {
    const std::size_t start = marked.find(kMentionStart);
    const std::size_t value = marked.find(kMentionValue, start);
    const std::size_t end = marked.find(kMentionEnd, value);
    if (end == std::string_view::npos) return text.append(marked);
    text.append(marked.substr(0, start));
    text.append(spelling(marked.substr(start + 1, value - start - 1),
                         marked.substr(value + 1, end - value - 1)));
    marked.remove_prefix(end + 1);
  }
}

}  // namespace clustercert
