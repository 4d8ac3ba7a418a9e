#include "core/program/suggestion.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <numeric>

#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// Words that other tools use for an option of ours, and that no spelling leads to.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kOtherToolsWords{
    {{"timeout", "time-limit"},
     {"maxtime", "time-limit"},
     {"mustlink", "together"},
     {"cannotlink", "apart"},
     {"gamma", "resolution"},
     {"jobs", "threads"},
     {"seed", "random-seed"},
     {"delimiter", "separator"}}};

/// The fewest letters to add, drop or change.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t changed = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

std::string likeliest(std::string_view given, const std::vector<std::string>& names) {
  constexpr std::size_t kLeastPart = 3;
  const std::string word = plain_word(given);
  for (const auto& [theirs, ours] : kOtherToolsWords) {
    if (word == theirs && std::ranges::count(names, ours) > 0) return std::string(ours);
  }
  std::string best;
  // One slip in three letters, and two for a pair of them that has changed places.
  std::size_t least = std::max<std::size_t>(2, word.size() / 3) + 1;
  for (const std::string& name : names) {
    const std::string known = plain_word(name);
    const bool is_part =
        word.size() >= kLeastPart && (known.starts_with(word) || word.starts_with(known));
    const std::size_t distance = std::min(edit_distance(word, known), is_part ? 2 : SIZE_MAX);
    if (distance >= least || distance >= std::max(word.size(), kLeastPart) - 1) continue;
    least = distance;
    best = name;
  }
  return best;
}

std::string complaint(const std::string& kind, std::string_view word, const std::string& prefix,
                      const std::vector<std::string>& names) {
  const std::string meant = likeliest(word, names);
  return "there is no " + kind + " " + excerpt(word) +
         (meant.empty() ? "" : "; did you mean " + prefix + meant + "?");
}

}  // namespace

std::string unknown_word(const CLI::App& program, const std::vector<std::string_view>& arguments) {
  const CLI::App* command = &program;
  for (std::size_t i = 0; i < arguments.size() && arguments[i] != "--"; ++i) {
    const std::string_view word = arguments[i].substr(0, arguments[i].find('='));
    std::vector<std::string> names;
    const auto below = command->get_subcommands([](const CLI::App*) { return true; });
    if (!word.starts_with('-') && !below.empty()) {
      for (const CLI::App* other : below) names.push_back(other->get_name());
      const auto found = std::ranges::find(names, word);
      if (found == names.end()) return complaint("command", word, "", names);
      command = below[found - names.begin()];
    } else if (word.starts_with('-') && word.size() > 1) {
      const CLI::Option* known = command->get_option_no_throw(std::string(word));
      if (known != nullptr && known->get_expected_min() > 0 && word == arguments[i]) ++i;
      // A short option may have its value attached.
      if (known != nullptr ||
          command->get_option_no_throw(std::string(word.substr(0, 2))) != nullptr)
        continue;
      for (const CLI::Option* option : command->get_options())
        names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
      return complaint("option", word, "--", names);
    }
  }
  return "";
}

}  // namespace clustercert
