// What it takes to put a new file in the place of an old one by renaming it.
#pragma once

#include <sys/stat.h>

#include <string>

namespace clustercert {

/// Why a renaming to the absolute path `target` is sure to fail; empty if nothing is known.
std::string obstacle_to_renaming(const std::string& target);

/// Gives the open file the mode, access list, owner and group of the `old` one at `target`, as far
/// as this user and the file system allow.
void inherit_access(int descriptor, const std::string& target, const struct stat& old);

}  // namespace clustercert
