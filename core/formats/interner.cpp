#include "core/formats/interner.hpp"

#include <functional>
#include <utility>

#include "core/io/large_vector.hpp"

namespace clustercert {

std::int32_t Interner::number_of(std::string_view text) {
  const auto after = [&](std::size_t place) { return (place + 1) & (slots_.size() - 1); };
  if (2 * size() >= slots_.size()) {
    const std::vector<Slot> filled = std::exchange(slots_, {});
    reserve_large(slots_, 2 * filled.size());
    slots_.resize(2 * filled.size());
    for (const Slot& slot : filled) {
      if (slot.number < 0) continue;
      std::size_t place = after(slot.hash);
      while (slots_[place].number >= 0) place = after(place);
      slots_[place] = slot;
    }
  }
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
  std::size_t place = after(hash);
  for (; slots_[place].number >= 0; place = after(place)) {
    if (slots_[place].hash == hash && (*this)[slots_[place].number] == text)
      return slots_[place].number;
  }
  slots_[place] = {hash, static_cast<std::int32_t>(size())};
  ends_.push_back(bytes_.append(text).size());
  return slots_[place].number;
}

}  // namespace clustercert
