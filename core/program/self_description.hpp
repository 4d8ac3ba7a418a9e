// A program's manual page and shell completions, from the options that it declares.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/program/options.hpp"

namespace clustercert {

/// For --man-page, --bash-completion, --zsh-completion and --fish-completion; nothing for another
/// word.
std::optional<std::string> self_description(const CLI::App& program, std::string_view flag);

}  // namespace clustercert
