#include "core/formats/interner.hpp"

#include <functional>
#include <utility>

namespace clustercert {

std::int32_t Interner::number_of(std::string_view text) {
  const auto after = [&](std::size_t place) { return (place + 1) & (slots_.size() - 1); };
  if (2 * texts_.size() >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.number < 0) continue;
      std::size_t place = after(slot.hash);
      while (slots_[place].number >= 0) place = after(place);
      slots_[place] = slot;
    }
  }
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
  std::size_t place = after(hash);
  for (; slots_[place].number >= 0; place = after(place)) {
    if (slots_[place].hash == hash && texts_[slots_[place].number] == text)
      return slots_[place].number;
  }
  slots_[place] = {hash, static_cast<std::int32_t>(texts_.size())};
  texts_.emplace_back(text);
  return slots_[place].number;
}

}  // namespace clustercert
