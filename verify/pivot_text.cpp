#include "verify/pivot_text.hpp"

#include <algorithm>
#include <array>

namespace clustercert::verifier {

bool accept_step(CertificateReader& reader, std::string_view& keyword) {
  constexpr std::array<std::string_view, 6> kKeywords{"square", "product", "drop",
                                                      "leaf",   "branch",  "sum"};
  const auto* const found =
      std::ranges::find_if(kKeywords, [&](std::string_view word) { return reader.accept(word); });
  keyword = found != kKeywords.end() ? *found : reader.declined_keyword();
  return found != kKeywords.end();
}

PivotText::PivotText(CertificateReader& reader, std::size_t most_bytes) : reader_(&reader) {
  fill(most_bytes);
}

void PivotText::fill(std::size_t bytes) {
  try {
    while (reader_ != nullptr && text_.size() < bytes) {
      const std::uint64_t line = reader_->line_number();
      std::string_view keyword;
      const bool is_step = accept_step(*reader_, keyword);
      // Blank lines stay, so that messages have the right line numbers.
      text_.append(reader_->line_number() - line - 1, '\n').append(" ").append(keyword);
      if (is_step) text_.append(" ").append(reader_->rest_of_line());
      text_.push_back('\n');
      if (!is_step) reader_ = nullptr;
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

}  // namespace clustercert::verifier
