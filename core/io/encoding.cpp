#include "core/io/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// In UTF-8. One byte of TSCII can stand for four characters of three bytes.
constexpr std::size_t kMostBytesPerByte = 12;

/// iconv's name for those of Python's that differ by more than their punctuation.
std::string iconv_name(const std::string& word) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 22> kNames{
      {{"utf8sig", "UTF-8"},
       {"u8", "UTF-8"},
       {"utf", "UTF-8"},
       {"cp65001", "UTF-8"},
       {"u7", "UTF-7"},
       {"u16", "UTF-16"},
       {"u32", "UTF-32"},
       {"latin", "LATIN1"},
       {"8859", "LATIN1"},
       {"macroman", "MACINTOSH"},
       {"maclatin2", "MAC-CENTRALEUROPE"},
       {"maccentraleurope", "MAC-CENTRALEUROPE"},
       {"maciceland", "MAC-IS"},
       {"shiftjis", "SHIFT_JIS"},
       {"shiftjis2004", "SHIFT_JISX0213"},
       {"eucjis2004", "EUC-JISX0213"},
       {"eucjisx0213", "EUC-JISX0213"},
       {"iso2022jp2004", "ISO-2022-JP-3"},
       {"ptcp154", "PT154"},
       {"kz1048", "RK1048"},
       {"cp1140", "IBM1140"},
       {"mskanji", "CP932"}}};
  for (const auto& [python, name] : kNames) {
    if (python == word) return std::string(name);
  }
  return word;
}

iconv_t open_converter(const std::string& encoding) {
  std::string dashed = encoding;
  std::ranges::replace(dashed, '_', '-');
  for (const std::string& name : {encoding, dashed, iconv_name(plain_word(encoding))}) {
    // A suffix such as //IGNORE would drop characters without a word, and no name at all would mean
    // the locale's encoding.
    if (name.empty() || name.find('/') != std::string::npos) continue;
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) return converter;
  }
  throw InputError("this system does not know the encoding " + excerpt(encoding));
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

/// Without a mark, the zeros in the separators and line ends show the order of the bytes.
std::string with_byte_order(const std::string& encoding, std::string_view start) {
  const std::string word = iconv_name(plain_word(encoding));
  const std::size_t width = plain_word(word) == "utf16" ? 2 : plain_word(word) == "utf32" ? 4 : 0;
  if (width == 0) return encoding;
  std::ptrdiff_t lead_of_little = 0;
  for (std::size_t at = 0; at + width <= start.size(); at += width) {
    const auto is_plain = [&](std::size_t low, std::size_t high) {
      return start[at + high] == 0 &&
             std::string_view("\n\t ,;").find(start[at + low]) != std::string_view::npos;
    };
    lead_of_little += (is_plain(0, width - 1) ? 1 : 0) - (is_plain(width - 1, 0) ? 1 : 0);
  }
  return std::string(width == 2 ? "UTF-16" : "UTF-32") + (lead_of_little >= 0 ? "LE" : "BE");
}

/// By the byte-order mark, by the expected name, or by the zeros in two ASCII characters. Empty for
/// text whose lines can be read as they are.
std::string wide_encoding_of(std::string_view start, const std::string& expected) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xfe\0\0"sv) || start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) return "UTF-16";
  if (!expected.empty() && expected != "bytes" && !Decoder(expected).has_ascii_lines()) {
    // The option covers all of a user's tables, and those that we wrote are UTF-8.
    const bool is_narrow = start.find('\0') == std::string_view::npos &&
                           is_utf8(start.substr(0, start.find_last_of("\r\n")));
    if (!is_narrow) return with_byte_order(expected, start);
  }
  std::string zeros;
  for (const char byte : start.substr(0, 4)) zeros += byte == 0 ? '0' : 'x';
  return zeros == "x0x0" ? "UTF-16LE" : zeros == "0x0x" ? "UTF-16BE" : "";
}

}  // namespace

Decoder::Decoder(const std::string& encoding) : converter_(open_converter(encoding), iconv_close) {}

bool Decoder::decode(std::string& from, std::string& to) {
  const std::size_t kept = to.size();
  to.resize(kept + kMostBytesPerByte * from.size());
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

bool Decoder::decode_whole(std::string_view from, std::string& to) {
  std::string unread(from);
  const bool is_valid = decode(unread, to) && unread.empty();
  // iconv holds back a letter that an accent may follow, and any state of shift, until it is told
  // that the text has ended.
  std::array<char, 4 * kMostBytesPerByte> held{};
  char* output = held.data();
  std::size_t room = held.size();
  const bool is_flushed = iconv(converter_.get(), nullptr, nullptr, &output, &room) != SIZE_MAX;
  to.append(held.data(), output);
  return is_valid && is_flushed;
}

bool Decoder::keeps(std::string_view ascii) {
  std::string decoded;
  return decode_whole(ascii, decoded) && decoded == ascii;
}

std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<BlockSource> source,
                                    const std::string& expected) {
  const std::string encoding = wide_encoding_of(source->pending(), expected);
  if (encoding.empty()) return source;
  return std::make_unique<WideSource>(std::move(source), encoding);
}

}  // namespace clustercert
