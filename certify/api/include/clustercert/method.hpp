#pragma once

#include <string_view>

namespace clustercert {

enum class Method {
  kColumnGeneration,  ///< with the master that suits each component's size
  kNetwork,           ///< the same, but always with the first-order master of large graphs
  kEllipsoid,
};

/// "columns", "network" or "ellipsoid".
Method method_named(std::string_view name);

}  // namespace clustercert
