#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
}  // namespace CLI

namespace clustercert {

/// Names the first of the arguments that is an unknown command or option, and what was probably
/// meant. Empty if there is none.
std::string unknown_word(const CLI::App& program, const std::vector<std::string_view>& arguments);

}  // namespace clustercert
