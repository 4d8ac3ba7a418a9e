#include "verify/pivot_text.hpp"

#include <algorithm>
#include <array>

namespace clustercert::verify {

PivotText::PivotText(CertificateReader& reader, std::size_t most_bytes) : reader_(&reader) {
  fill(most_bytes);
}

void PivotText::fill(std::size_t bytes) {
  constexpr std::array<std::string_view, 6> kKeywords{"square", "product", "drop",
                                                      "leaf",   "branch",  "sum"};
  try {
    while (reader_ != nullptr && text_.size() < bytes) {
      const auto* const keyword = std::ranges::find_if(
          kKeywords, [&](std::string_view word) { return reader_->accept(word); });
      if (keyword == kKeywords.end()) {
        text_ += "end\n";
        reader_ = nullptr;
      } else {
        text_.append(*keyword).append(" ").append(reader_->rest_of_line()).append("\n");
      }
    }
  } catch (...) {
    failure_ = std::current_exception();
  }
}

std::size_t PivotText::read(std::span<char> buffer) {
  if (position_ == text_.size()) {
    text_.clear();
    position_ = 0;
    if (!failure_) fill(buffer.size());
    if (failure_ && text_.empty()) std::rethrow_exception(failure_);
  }
  const std::size_t count = text_.copy(buffer.data(), buffer.size(), position_);
  position_ += count;
  return count;
}

}  // namespace clustercert::verify
