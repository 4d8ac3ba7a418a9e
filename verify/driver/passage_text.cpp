#include "verify/driver/passage_text.hpp"

#include "core/io/work.hpp"

namespace clustercert::verifier {

PassageText::PassageText(WordReader& reader, Keywords keywords)
    : reader_(&reader), keywords_(keywords) {
  constexpr std::size_t kMostHeld = std::size_t{1} << 25;
  fill(kMostHeld);
}

void PassageText::fill(std::size_t bytes) {
  // The words count when the passage is checked.
  const work::Scope uncounted({});
  try {
    while (reader_ != nullptr && text_.size() < bytes) {
      const std::uint64_t line = reader_->line_number();
      const auto accepted = reader_->accept_any(keywords_);
      const std::string_view keyword = accepted ? *accepted : reader_->declined_keyword();
      // Blank lines stay, so that messages have the right line numbers.
      text_.append(reader_->line_number() - line - 1, '\n').append(" ").append(keyword);
      if (accepted) text_.append(" ").append(reader_->rest_of_line());
      text_.push_back('\n');
      if (!accepted) reader_ = nullptr;
    }
  } catch (...) {
    failure_ = std::current_exception();
  }
}

std::size_t PassageText::read(std::span<char> buffer) {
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
