// Whether the ranks were started for one piece of work. Only rank 0 reads and writes files, so the
// work of a rank that was given another graph or output would be dropped without a word. Rank 0
// describes what it was given, and each other rank holds that against its own.
#pragma once

#include <string>
#include <vector>

namespace clustercert::mpi {

/// The command line and the current folder, as bytes.
std::string describe_call(const std::vector<std::string>& arguments);

/// What this rank does differently from rank 0, to follow "rank N". Empty if they agree.
std::string objection_to_call(std::string description, const std::vector<std::string>& arguments);

/// What the paths of a solve lead to, as bytes. The certificate's path may be empty.
std::string describe_files(const std::string& graph, const std::string& certificate);

/// As for the call. A rank that does not see the graph at all agrees, since it needs no files.
std::string objection_to_files(std::string description);

}  // namespace clustercert::mpi
