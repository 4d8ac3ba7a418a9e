#include "core/program/self_description.hpp"

#include <CLI/CLI.hpp>
#include <sstream>

#include "core/program/program.hpp"

namespace clustercert {
namespace {

struct DescribedCommand {
  std::string words;  ///< after the program's name, each after a space
  const CLI::App* app;
};

std::vector<const CLI::App*> subcommands_of(const CLI::App& app) {
  return app.get_subcommands([](const CLI::App*) { return true; });
}

/// Each before its subcommands.
void collect(const CLI::App& app, const std::string& words, std::vector<DescribedCommand>& all) {
  all.push_back({words, &app});
  for (const CLI::App* below : subcommands_of(app))
    collect(*below, words + " " + below->get_name(), all);
}

std::vector<std::string> flags_of(const CLI::Option& option) {
  std::vector<std::string> flags;
  for (const std::string& name : option.get_snames()) flags.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) flags.push_back("--" + name);
  return flags;
}

std::string roff(const std::string& text) {
  std::string result = "\\&";
  for (const char c : text)
    result += c == '\\'   ? "\\e"
              : c == '-'  ? "\\-"
              : c == '`'  ? "\\(ga"
              : c == '\n' ? "\n\\&"
                          : std::string(1, c);
  return result;
}

void describe_options(std::ostream& page, const CLI::App& app) {
  for (const CLI::Option* option : app.get_options()) {
    if (option == app.get_help_ptr() || option->get_description().empty()) continue;
    const bool is_flag = option->nonpositional();
    page << ".TP\n\\fB" << roff(is_flag ? option->get_name(false, true) : option->get_name())
         << "\\fR";
    if (is_flag && option->get_expected_max() > 0)
      page << " \\fI" << roff(option->get_type_name()) << "\\fR";
    page << "\n"
         << roff(option->get_description())
         << (is_flag && option->get_required() ? " (required)" : "") << "\n";
  }
  // The page defines the cost once, at its top.
  std::string footer = app.get_footer();
  if (footer.starts_with(kCostHelp)) footer.erase(0, footer.find("\n\n") + 2);
  if (!footer.empty()) page << ".PP\n.nf\n" << roff(footer) << "\n.fi\n";
}

std::string synopsis_of(const std::string& program, const DescribedCommand& command) {
  std::string line = program + command.words;
  for (const CLI::Option* option : command.app->get_options()) {
    if (!option->nonpositional())
      line += option->get_required() ? " " + option->get_name() : " [" + option->get_name() + "]";
  }
  return roff(line + (subcommands_of(*command.app).empty() ? "" : " COMMAND") + " [options]");
}

std::string man_page(const std::string& name, const std::vector<DescribedCommand>& commands) {
  std::ostringstream page;
  page
      << ".TH " << name << " 1 \"\" \"clustercert " CLUSTERCERT_VERSION "\"\n.SH NAME\n"
      << name << " \\- " << commands[0].app->get_description() << "\n.SH SYNOPSIS\n"
      << synopsis_of(name, commands[0]) << "\n.SH DESCRIPTION\n"
      << roff(kCostHelp)
      << "\nclustercert finds a clustering and a lower bound on the cost of every clustering.\n"
         "clustercert\\-verify checks both against your graph, in exact arithmetic.\n.SH OPTIONS\n";
  for (const DescribedCommand& command : commands) {
    if (&command == commands.data() + 1) page << ".SH COMMANDS\n";
    if (!command.words.empty())
      page << ".SS " << synopsis_of(name, command) << "\n"
           << roff(command.app->get_description()) << ".\n";
    describe_options(page, *command.app);
  }
  page << ".SH EXIT STATUS\n0 for a result, or if verified. 1 if rejected, or if a rule is not "
          "proved.\n"
          "2 for bad usage, unreadable input or a limit exceeded.\n.SH FILES\nUnder the prefix of "
          "the installation, share/doc/clustercert has the whole "
          "manual, and\n"
          "share/clustercert has the stored proofs and their graphs.\n.SH SEE ALSO\n.BR "
       << (name == "clustercert" ? "clustercert\\-verify" : "clustercert") << " (1)\n";
  return page.str();
}

/// Shell code that sets `flags` and `commands` from `so_far`, the words before the cursor.
std::string choice_of_words(const std::vector<DescribedCommand>& commands) {
  std::ostringstream code;
  code << "  case \"$so_far \" in\n";
  for (std::size_t i = commands.size(); i-- > 0;) {
    const DescribedCommand* command = &commands[i];
    code << "    \"" << command->words.substr(command->words.empty() ? 0 : 1)
         << (command->words.empty() ? "" : " ") << "\"*) flags='";
    for (const CLI::Option* option : command->app->get_options()) {
      for (const std::string& flag : flags_of(*option)) code << flag << " ";
    }
    code << "' commands='";
    for (const CLI::App* below : subcommands_of(*command->app)) code << below->get_name() << " ";
    code << "' ;;\n";
  }
  return code.str() + "  esac\n";
}

std::string bash_completion(const std::string& name,
                            const std::vector<DescribedCommand>& commands) {
  return "_" + name + "() {\n" +
         "  local so_far=\"${COMP_WORDS[*]:1:COMP_CWORD-1}\" word=\"${COMP_WORDS[COMP_CWORD]}\" "
         "flags commands\n" +
         choice_of_words(commands) +
         "  [[ $word == -* ]] && commands=$flags\n"
         "  mapfile -t COMPREPLY < <(compgen -W \"$commands\" -- \"$word\")\n}\n"
         "complete -o default -F _" +
         name + " " + name + "\n";
}

std::string zsh_completion(const std::string& name, const std::vector<DescribedCommand>& commands) {
  return "#compdef " + name +
         "\n  local so_far=\"${words[2,CURRENT-1]}\" flags\n  local -h commands\n" +
         choice_of_words(commands) +
         "  [[ $PREFIX == -* ]] && commands=$flags\n"
         "  if [[ -n $commands ]]; then compadd -- ${=commands}; else _files; fi\n";
}

std::string fish_completion(const std::string& name,
                            const std::vector<DescribedCommand>& commands) {
  std::ostringstream code;
  const auto quoted = [](std::string text) {
    std::erase_if(text, [](char c) { return c == '\'' || c == '\\'; });
    return " -d '" + text + "'\n";
  };
  for (const auto& [words, app] : commands) {
    const auto below = subcommands_of(*app);
    std::ostringstream start;
    start << "complete -c " << name << " -n '"
          << (words.empty() ? "true" : "__fish_seen_subcommand_from " + app->get_name());
    if (!below.empty()) start << "; and not __fish_seen_subcommand_from";
    for (const CLI::App* command : below) start << " " << command->get_name();
    start << "'";
    for (const CLI::App* command : below)
      code << start.str() << " -f -a " << command->get_name() << quoted(command->get_description());
    for (const CLI::Option* option : app->get_options()) {
      for (const std::string& flag : option->get_lnames())
        code << start.str() << " -l " << flag << (option->get_expected_max() > 0 ? " -r" : "")
             << quoted(option->get_description());
    }
  }
  return code.str();
}

}  // namespace

std::optional<std::string> self_description(const CLI::App& program, std::string_view flag) {
  std::vector<DescribedCommand> commands;
  collect(program, "", commands);
  const std::string& name = program.get_name();
  if (flag == "--man-page") return man_page(name, commands);
  if (flag == "--bash-completion") return bash_completion(name, commands);
  if (flag == "--zsh-completion") return zsh_completion(name, commands);
  if (flag == "--fish-completion") return fish_completion(name, commands);
  return std::nullopt;
}

}  // namespace clustercert
