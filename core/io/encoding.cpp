#include "core/io/encoding.hpp"

#include <unicode/ucnv.h>

#include <algorithm>
#include <array>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

icu::LocalUConverterPointer converter_for(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  // ICU would also take options, and the path of a table.
  const bool is_known = ucnv_countAliases(name.c_str(), &status) > 0;
  icu::LocalUConverterPointer converter(is_known ? ucnv_open(name.c_str(), &status) : nullptr);
  if (converter.isNull()) throw InputError("the encoding " + excerpt(name) + " is unknown");
  ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                      &status);
  return converter;
}

class ConvertedSource final : public ByteSource {
 public:
  ConvertedSource(std::unique_ptr<BlockSource> file, const std::string& encoding)
      : file_(std::move(file)), encoding_(encoding), from_(converter_for(encoding)) {}

  std::size_t read(std::span<char> buffer) override {
    char* output = buffer.data();
    while (output == buffer.data() && !has_ended_) {
      const std::string_view block = file_->pending();
      const char* input = block.data();
      UErrorCode status = U_ZERO_ERROR;
      ucnv_convertEx(to_.getAlias(), from_.getAlias(), &output, buffer.data() + buffer.size(),
                     &input, block.data() + block.size(), pivot_.data(), &pivot_source_,
                     &pivot_target_, pivot_.data() + pivot_.size(), /*reset=*/0,
                     /*flush=*/static_cast<UBool>(block.empty()), &status);
      file_->consume(input - block.data());
      line_ += std::count(buffer.data(), output, '\n');
      if (status > U_ZERO_ERROR && status != U_BUFFER_OVERFLOW_ERROR)
        throw DamagedFile(file_->name() + ":" + std::to_string(line_) +
                          ": the text is not valid in the encoding " + excerpt(encoding_));
      has_ended_ = block.empty() && status != U_BUFFER_OVERFLOW_ERROR;
    }
    return output - buffer.data();
  }

 private:
  std::unique_ptr<BlockSource> file_;
  std::string encoding_;
  icu::LocalUConverterPointer from_;
  icu::LocalUConverterPointer to_ = converter_for("UTF-8");
  /// ICU converts by way of UTF-16.
  std::array<UChar, 1024> pivot_{};
  UChar* pivot_source_ = pivot_.data();
  UChar* pivot_target_ = pivot_.data();
  std::uint64_t line_ = 1;
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<BlockSource> source, const Encoding& encoding) {
  const std::string_view start = source->pending();
  UErrorCode status = U_ZERO_ERROR;
  std::int32_t mark_length = 0;
  const char* const marked = ucnv_detectUnicodeSignature(
      start.data(), static_cast<std::int32_t>(start.size()), &mark_length, &status);
  const std::string name = marked != nullptr ? marked : encoding.name;
  // The last is Python's name for UTF-8 with a mark.
  if (name.empty() || name == "bytes" || name == "UTF-8" || plain_word(name) == "utf8sig")
    return source;
  if (marked == nullptr && encoding.may_be_our_own &&
      is_utf8(start.substr(0, start.find_last_of("\r\n"))) && !has_zero_byte(start))
    return source;
  // A file that was converted from UTF-8 may have that mark too, which its first line skips.
  if (name.ends_with("LE") || name.ends_with("BE")) source->consume(mark_length);
  return std::make_unique<ConvertedSource>(std::move(source), name);
}

}  // namespace clustercert
