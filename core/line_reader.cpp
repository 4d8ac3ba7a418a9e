#include "core/line_reader.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/limits.hpp"

namespace clustercert {

LineReader::LineReader(std::unique_ptr<ByteSource> source, std::string name)
    : source_(std::move(source)), name_(std::move(name)) {
  const std::string_view start = preview();
  if (start.starts_with("\xef\xbb\xbf")) position_ = 3;
  if (start.find('\n') == std::string_view::npos && start.find('\r') != std::string_view::npos) {
    line_end_ = '\r';
  }
}

bool LineReader::read_more() {
  constexpr std::size_t kBlock = std::size_t{1} << 16;
  buffer_.erase(0, position_);
  position_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + kBlock);
  buffer_.resize(kept + source_->read({buffer_.data() + kept, kBlock}));
  return buffer_.size() > kept;
}

std::string_view LineReader::preview() {
  constexpr std::size_t kPreview = std::size_t{1} << 20;
  while (buffer_.size() - position_ < kPreview && read_more()) {
  }
  return std::string_view(buffer_).substr(position_);
}

std::optional<std::string_view> LineReader::next() {
  std::size_t end = buffer_.find(line_end_, position_);
  while (end == std::string::npos) {
    const std::size_t searched = buffer_.size() - position_;
    if (searched > limits::kLineBytes) {
      ++line_number_;
      fail("the line is longer than the limit of " + std::to_string(limits::kLineBytes) + " bytes");
    }
    if (!read_more()) break;
    end = buffer_.find(line_end_, searched);
  }
  if (position_ == buffer_.size()) return std::nullopt;
  line_was_ended_ = end != std::string::npos;
  end = std::min(end, buffer_.size());
  std::string_view line(buffer_.data() + position_, end - position_);
  position_ = std::min(end + 1, buffer_.size());
  ++line_number_;
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

std::string LineReader::place() const {
  return line_number_ == 0 ? name_ : name_ + ":" + std::to_string(line_number_);
}

void LineReader::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

}  // namespace clustercert
