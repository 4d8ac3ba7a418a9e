// The checker that is proved in Lean, as a second opinion. `make test-formal` names its folder of
// programs in CLUSTERCERT_FORMAL. Without that, the tests go on without it.
#pragma once

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <optional>

#include "core/tests/programs.hpp"

namespace clustercert::testing {

inline std::optional<Outcome> run_formal(std::vector<std::string> command,
                                         const std::string& input = "") {
  const char* folder = std::getenv("CLUSTERCERT_FORMAL");
  if (folder == nullptr) return std::nullopt;
  command[0] = std::string(folder) + "/" + command[0];
  return run_program(command, input);
}

/// With the verifier's outcome for the same files. Their limits differ, so past one of the
/// verifier's there is nothing to compare.
inline void require_formal_agrees(const Outcome& verifier, std::vector<std::string> files,
                                  const std::vector<std::string>& keys,
                                  const std::string& input = "") {
  if (verifier.exit_code == 2) return;
  files.insert(files.begin(), {"clustercert-formal", "--json"});
  const std::optional<Outcome> formal = run_formal(files, input);
  if (!formal) return;
  // It gives no verdict on a file whose claim it does not know, or with a number past its limit.
  for (const char* cause : {"checks only the claim", "a number has more than"}) {
    if (verifier.exit_code == 1 && contains(formal->errors, cause)) return;
  }
  BOOST_TEST(formal->exit_code == verifier.exit_code, verifier.output << formal->output);
  if (verifier.exit_code != 0 || formal->exit_code != 0) return;
  for (const std::string& key : keys)
    BOOST_TEST(json_member(formal->output, key) == json_member(verifier.output, key));
}

}  // namespace clustercert::testing
