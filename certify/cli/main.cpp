#include "certify/cli/command.hpp"
#include "core/errors.hpp"

int main(int argc, char** argv) {
  using namespace clustercert;
  constexpr const char* kName = "clustercert";
  Console console(kName, argc, argv, Console::Failures::kAsErrors);
  return console.run([&] {
    CLI::App app("Correlation clustering with certificates that clustercert-verify checks.", kName);
    app.set_version_flag("--version", std::string(kName) + " " + CLUSTERCERT_VERSION);
    app.require_subcommand(0, 1);
    const std::vector<cli::Command> commands{
        cli::add_solve(app, console),         cli::add_round(app, console),
        cli::add_separate(app, console),      cli::add_min_ratio(app, console),
        cli::add_insert(app, console),        cli::add_generate(app, console),
        cli::add_prove_rounding(app, console)};
    app.footer(
        "Example:\n  clustercert solve graph.gr -o graph.cert\n  clustercert-verify graph.gr "
        "graph.cert");
    if (argc > 1 && argv[1] == std::string_view("verify")) {
      throw InputError("certificates are checked by a program of its own, clustercert-verify");
    }
    if (!console.parse(app)) return 0;
    for (const cli::Command& command : commands) {
      if (command.app->parsed()) return command.run();
    }
    throw InputError("name a command, such as solve (see --help)");
  });
}
