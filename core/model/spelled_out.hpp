#pragma once

#include <string_view>

#include "core/model/exact_instance.hpp"

namespace clustercert {

/// The same weights without masses: every pair is listed, and the unlisted weight is −1. It is
/// integral if it can be. An instance that has no masses stays as it is.
///
/// Throws InputError past the limit `network`. The message names `user` as what needs all pairs.
ExactInstance spelled_out(ExactInstance instance, std::string_view user);

}  // namespace clustercert
