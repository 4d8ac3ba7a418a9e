// The two steps of generate(). The command line needs the result of the first, whose known values
// it writes into the graph's file.
#pragma once

#include "clustercert/generate.hpp"
#include "instances/families.hpp"

namespace clustercert {

Generated member_of(std::string_view family, const FamilyOptions& options);
Summary summary_of(const Generated& generated);

}  // namespace clustercert
