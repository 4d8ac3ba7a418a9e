#include "core/model/labels.hpp"

#include <algorithm>

#include "core/io/number_text.hpp"

namespace clustercert {

Labels::Labels(std::vector<std::string> names)
    : count_(static_cast<Vertex>(names.size())), names_(std::move(names)) {}

std::string Labels::operator[](Vertex vertex) const {
  return names_.empty() ? std::to_string(vertex + 1) : names_[vertex];
}

std::optional<Vertex> Labels::find(std::string_view label) const {
  if (names_.empty()) {
    const auto number = parse_int64(label);
    if (!number || *number < 1 || *number > count_ || label[0] == '0') return std::nullopt;
    return static_cast<Vertex>(*number - 1);
  }
  const auto found = std::lower_bound(names_.begin(), names_.end(), label, label_precedes);
  if (found == names_.end() || *found != label) return std::nullopt;
  return static_cast<Vertex>(found - names_.begin());
}

}  // namespace clustercert
