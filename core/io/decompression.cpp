#include "core/io/decompression.hpp"

#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <new>

#include "clustercert/errors.hpp"
#include "core/io/limits.hpp"

namespace clustercert {
namespace {

/// Drives a decompressor, and insists that the file ends where a frame ends.
class CompressedSource : public ByteSource {
 public:
  explicit CompressedSource(std::unique_ptr<BlockSource> file) : file_(std::move(file)) {}

  std::size_t read(std::span<char> buffer) final {
    while (true) {
      const std::string_view input = file_->pending();
      if (input.empty() && between_frames_) return 0;
      const Step step = unpack(input, buffer);
      file_->consume(step.consumed);
      count(step);
      between_frames_ = step.frame_ended;
      if (step.produced > 0) return step.produced;
      if (input.empty() && !between_frames_) fail("it is cut short");
    }
  }

 protected:
  const std::string& name() const { return file_->name(); }
  bool is_between_frames() const { return between_frames_; }

  struct Step {
    std::size_t consumed;
    std::size_t produced;
    bool frame_ended;
  };

  virtual Step unpack(std::string_view input, std::span<char> output) = 0;

  [[noreturn]] void fail(const std::string& cause) const {
    throw DamagedFile(file_->name() + ": cannot decompress: " + cause);
  }

 private:
  void count(const Step& step) {
    constexpr std::int64_t kGrace = std::int64_t{16} << 20;
    consumed_ += static_cast<std::int64_t>(step.consumed);
    produced_ += static_cast<std::int64_t>(step.produced);
    if ((produced_ - kGrace) / limits::expansion.value > consumed_)
      throw InputError(name() + ": it unpacks to more than " + limits::expansion.text());
    if (produced_ > limits::unpacked.value)
      throw InputError(name() + ": it has more than " + limits::unpacked.text());
  }

  std::unique_ptr<BlockSource> file_;
  std::int64_t consumed_ = 0;
  std::int64_t produced_ = 0;
  bool between_frames_ = false;
};

class GzipSource final : public CompressedSource {
 public:
  explicit GzipSource(std::unique_ptr<BlockSource> file) : CompressedSource(std::move(file)) {
    constexpr int kGzipWindow = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, kGzipWindow) != Z_OK) throw std::bad_alloc();
  }
  ~GzipSource() override { inflateEnd(&stream_); }

 private:
  Step unpack(std::string_view input, std::span<char> output) override {
    // Tape and block devices pad a file with zeros.
    if (is_between_frames() && input.starts_with('\0'))
      return {std::min(input.find_first_not_of('\0'), input.size()), 0, true};
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = static_cast<uInt>(output.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      fail(stream_.msg != nullptr ? stream_.msg : "the data is corrupt");
    }
    const Step step{input.size() - stream_.avail_in, output.size() - stream_.avail_out,
                    status == Z_STREAM_END};
    if (step.frame_ended) inflateReset(&stream_);
    return step;
  }

  z_stream stream_{};
};

class ZstdSource final : public CompressedSource {
 public:
  explicit ZstdSource(std::unique_ptr<BlockSource> file) : CompressedSource(std::move(file)) {
    if (context_ == nullptr) throw std::bad_alloc();
  }
  ~ZstdSource() override { ZSTD_freeDCtx(context_); }

 private:
  Step unpack(std::string_view input, std::span<char> output) override {
    ZSTD_inBuffer from{input.data(), input.size(), 0};
    ZSTD_outBuffer to{output.data(), output.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context_, &to, &from);
    const ZSTD_ErrorCode error = ZSTD_getErrorCode(status);
    if (error == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (error == ZSTD_error_frameParameter_windowTooLarge) {
      throw InputError(name() + ": its zstd window is past the limit of 128 MiB; unpack it first");
    }
    if (ZSTD_isError(status) != 0) fail(ZSTD_getErrorName(status));
    return {from.pos, to.pos, status == 0};
  }

  ZSTD_DCtx* context_ = ZSTD_createDCtx();
};

class XzSource final : public CompressedSource {
 public:
  explicit XzSource(std::unique_ptr<BlockSource> file) : CompressedSource(std::move(file)) {
    constexpr std::uint64_t kMostMemory = std::uint64_t{130} << 20;
    if (lzma_stream_decoder(&stream_, kMostMemory, LZMA_CONCATENATED) != LZMA_OK)
      throw std::bad_alloc();
  }
  ~XzSource() override { lzma_end(&stream_); }

 private:
  Step unpack(std::string_view input, std::span<char> output) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(output.data());
    stream_.avail_out = output.size();
    const lzma_ret status = lzma_code(&stream_, input.empty() ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR)
      throw InputError(name() +
                       ": its xz dictionary is past the limit of 128 MiB; unpack it first");
    if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR)
      fail("the data is corrupt");
    return {input.size() - stream_.avail_in, output.size() - stream_.avail_out,
            status == LZMA_STREAM_END};
  }

  lzma_stream stream_ = LZMA_STREAM_INIT;
};

}  // namespace

std::unique_ptr<BlockSource> decompressed(std::unique_ptr<BlockSource> source) {
  using namespace std::string_view_literals;
  const std::string_view start = source->pending();
  const std::string name = source->name();
  // zstd has sixteen marks for frames of metadata.
  const bool has_skippable_frame =
      !start.empty() && (start[0] & 0xf0) == 0x50 && start.substr(1).starts_with("\x2a\x4d\x18");
  std::unique_ptr<ByteSource> unpacked;
  if (start.starts_with("\x1f\x8b")) {
    unpacked = std::make_unique<GzipSource>(std::move(source));
  } else if (start.starts_with("\x28\xb5\x2f\xfd") || has_skippable_frame) {
    unpacked = std::make_unique<ZstdSource>(std::move(source));
  } else if (start.starts_with("\xfd\x37\x7a\x58\x5a\0"sv)) {
    unpacked = std::make_unique<XzSource>(std::move(source));
  } else if (start.starts_with("PK\x03\x04")) {
    throw InputError(name + ": this is a zip archive or a workbook; unpack it, or save it as CSV");
  } else if (start.starts_with("BZh") && start.substr(3).find("1AY&SY") == 1) {
    throw InputError(name + ": bzip2 is not supported; unpack it first");
  } else {
    return source;
  }
  return std::make_unique<BlockSource>(std::move(unpacked), name);
}

}  // namespace clustercert
