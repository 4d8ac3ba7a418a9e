#include "core/io/encoding.hpp"

#include <iconv.h>

#include <cerrno>
#include <cstdint>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

iconv_t open_converter(const std::string& encoding) {
  // A suffix such as //IGNORE would drop characters without a word.
  const bool is_plain = encoding.find('/') == std::string::npos;
  iconv_t converter = is_plain ? iconv_open("UTF-8", encoding.c_str()) : nullptr;
  if (!is_plain || reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError("this system does not know the encoding " + excerpt(encoding));
  return converter;
}

class WideSource final : public ByteSource {
 public:
  WideSource(std::unique_ptr<BlockSource> file, const std::string& encoding)
      : file_(std::move(file)), encoding_(encoding), decoder_(encoding) {}

  std::size_t read(std::span<char> buffer) override {
    while (decoded_.empty() && !file_->pending().empty()) {
      undecoded_.append(file_->pending());
      file_->consume(file_->pending().size());
      if (!decoder_.decode(undecoded_, decoded_)) fail();
    }
    if (decoded_.empty() && !undecoded_.empty()) fail();
    const std::size_t count = decoded_.copy(buffer.data(), buffer.size());
    decoded_.erase(0, count);
    return count;
  }

 private:
  [[noreturn]] void fail() const {
    throw DamagedFile(file_->name() + ": the " + encoding_ + " text is damaged");
  }

  std::unique_ptr<BlockSource> file_;
  std::string encoding_;
  Decoder decoder_;
  std::string undecoded_;
  std::string decoded_;
};

/// By the byte-order mark, or else by the zeros in two ASCII characters. Empty for other text.
std::string wide_encoding_of(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xfe\0\0"sv) || start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) return "UTF-16";
  std::string zeros;
  for (const char byte : start.substr(0, 4)) zeros += byte == 0 ? '0' : 'x';
  return zeros == "x0x0" ? "UTF-16LE" : zeros == "0x0x" ? "UTF-16BE" : "";
}

}  // namespace

Decoder::Decoder(const std::string& encoding) : converter_(open_converter(encoding), iconv_close) {}

bool Decoder::decode(std::string& from, std::string& to) {
  const std::size_t kept = to.size();
  to.resize(kept + 4 * from.size());
  char* input = from.data();
  char* output = to.data() + kept;
  std::size_t unread = from.size();
  std::size_t room = to.size() - kept;
  // EINVAL is a character that goes on in the next block.
  const bool is_valid =
      iconv(converter_.get(), &input, &unread, &output, &room) != SIZE_MAX || errno == EINVAL;
  from.erase(0, from.size() - unread);
  to.resize(to.size() - room);
  return is_valid;
}

std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<BlockSource> source) {
  const std::string encoding = wide_encoding_of(source->pending());
  if (encoding.empty()) return source;
  return std::make_unique<WideSource>(std::move(source), encoding);
}

}  // namespace clustercert
