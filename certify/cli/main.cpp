#include <string_view>

#include "certify/cli/command.hpp"
#include "certify/mpi/launch.hpp"
#include "clustercert/errors.hpp"

int main(int argc, char** argv) {
  using namespace clustercert;

  Console console("clustercert", argc, argv, Console::Failures::kAsErrors);
  const int exit_code = console.run([&] {
    const mpi::Role role = mpi::join({argv + std::min(argc, 1), argv + argc}, console);
    if (role == mpi::Role::kHasHelped) return 0;
    if (argc > 1 && argv[1] == std::string_view("verify")) {
      throw InputError("certificates are checked by a program of its own, clustercert-verify");
    }
    const Options program =
        console.declare("Correlation clustering with certificates that clustercert-verify checks.");
    std::vector<cli::Command> commands;
    for (const auto add :
         {cli::add_solve, cli::add_round, cli::add_separate, cli::add_min_ratio, cli::add_insert,
          cli::add_generate, cli::add_prove_rounding, cli::add_search_rounding}) {
      commands.push_back(add(program, console));
      mpi::add_alone_option(commands.back().options);
    }
    program.set_footer(
        std::string(kCostHelp) +
        "\n\nExample:\n  clustercert solve graph.gr -o graph.cert\n  clustercert-verify graph.gr "
        "graph.cert");
    if (!console.parse()) return 0;
    if (role == mpi::Role::kLaterCall)
      console.note("this call runs alone, since only a rank's first call can join the others");
    for (const cli::Command& command : commands) {
      if (command.options.was_chosen()) return command.run();
    }
    throw InputError("name a command, such as solve (see --help)");
  });
  mpi::leave();
  return exit_code;
}
