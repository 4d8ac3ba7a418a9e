#pragma once

#include "certify/base/deadline.hpp"
#include "certify/methods/packing/ledger.hpp"

namespace clustercert::packing {

/// Gives each mistake that has capacity left new conflicts, from the edges that have some too. It
/// takes nothing back, so it is quick, and leaves little where most edges have much to spare.
/// Returns its work.
std::size_t fill_greedily(Ledger& ledger, const Deadline& deadline);

}  // namespace clustercert::packing
