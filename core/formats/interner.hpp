#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace clustercert {

/// Numbers distinct texts from 0. The standard map would chase three pointers for each lookup.
class Interner {
 public:
  /// A new text gets the number size().
  std::int32_t number_of(std::string_view text);

  std::size_t size() const { return texts_.size(); }
  std::vector<std::string> take_texts() { return std::move(texts_); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::int32_t number = -1;
  };

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::string> texts_;
};

}  // namespace clustercert
