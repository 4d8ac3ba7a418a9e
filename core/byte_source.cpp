#include "core/byte_source.hpp"

#include <iconv.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <new>
#include <string_view>
#include <vector>

#include "core/errors.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

/// A file read in blocks, whose next bytes can be looked at before they are used.
class BlockFile {
 public:
  explicit BlockFile(const std::string& path)
      : name_(input_name(path)), file_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
    if (!file_) throw InputError(name_ + ": cannot open: " + std::strerror(errno));
  }

  /// Empty only at the end of the file.
  std::string_view pending() {
    if (pending_.empty()) {
      pending_ = {block_.data(), std::fread(block_.data(), 1, block_.size(), file_.get())};
      if (std::ferror(file_.get()) != 0) {
        throw InputError(name_ + ": cannot read: " + std::strerror(errno));
      }
    }
    return pending_;
  }

  void consume(std::size_t count) { pending_.remove_prefix(count); }
  const std::string& name() const { return name_; }

 private:
  struct Close {
    void operator()(std::FILE* file) const {
      if (file != stdin) std::fclose(file);
    }
  };

  std::string name_;
  std::unique_ptr<std::FILE, Close> file_;
  std::vector<char> block_ = std::vector<char>(std::size_t{1} << 16);
  std::string_view pending_;
};

class PlainSource final : public ByteSource {
 public:
  explicit PlainSource(BlockFile file) : file_(std::move(file)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = file_.pending().copy(buffer.data(), buffer.size());
    file_.consume(count);
    return count;
  }

 private:
  BlockFile file_;
};

/// Drives a decompressor, and insists that the file ends where a frame ends.
class CompressedSource : public ByteSource {
 public:
  explicit CompressedSource(BlockFile file) : file_(std::move(file)) {}
  CompressedSource(const CompressedSource&) = delete;
  CompressedSource& operator=(const CompressedSource&) = delete;

  std::size_t read(std::span<char> buffer) final {
    while (true) {
      const std::string_view input = file_.pending();
      if (input.empty() && between_frames_) return 0;
      const Step step = unpack(input, buffer);
      file_.consume(step.consumed);
      between_frames_ = step.frame_ended;
      if (step.produced > 0) return step.produced;
      if (input.empty() && !between_frames_) fail("it is cut short");
    }
  }

 protected:
  const std::string& name() const { return file_.name(); }

  struct Step {
    std::size_t consumed;
    std::size_t produced;
    bool frame_ended;
  };

  virtual Step unpack(std::string_view input, std::span<char> output) = 0;

  [[noreturn]] void fail(const std::string& cause) const {
    throw DamagedFile(file_.name() + ": cannot decompress: " + cause);
  }

 private:
  BlockFile file_;
  bool between_frames_ = false;
};

class GzipSource final : public CompressedSource {
 public:
  explicit GzipSource(BlockFile file) : CompressedSource(std::move(file)) {
    constexpr int kGzipWindow = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, kGzipWindow) != Z_OK) throw std::bad_alloc();
  }
  ~GzipSource() override { inflateEnd(&stream_); }

 private:
  Step unpack(std::string_view input, std::span<char> output) override {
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
  explicit ZstdSource(BlockFile file) : CompressedSource(std::move(file)) {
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

/// UTF-16 with a byte-order mark, as Windows tools write it, turned into UTF-8.
class Utf16Source final : public ByteSource {
 public:
  explicit Utf16Source(BlockFile file)
      : file_(std::move(file)), converter_(iconv_open("UTF-8", "UTF-16")) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw InputError(file_.name() + ": this system cannot read UTF-16; save the file as UTF-8");
    }
  }
  Utf16Source(const Utf16Source&) = delete;
  Utf16Source& operator=(const Utf16Source&) = delete;
  ~Utf16Source() override { iconv_close(converter_); }

  std::size_t read(std::span<char> buffer) override {
    while (decoded_.empty() && !file_.pending().empty()) decode_block();
    if (decoded_.empty() && !undecoded_.empty()) fail();
    const std::size_t count = decoded_.copy(buffer.data(), buffer.size());
    decoded_.erase(0, count);
    return count;
  }

 private:
  void decode_block() {
    undecoded_.append(file_.pending());
    file_.consume(file_.pending().size());
    decoded_.resize(2 * undecoded_.size());
    char* from = undecoded_.data();
    char* to = decoded_.data();
    std::size_t unread = undecoded_.size();
    std::size_t room = decoded_.size();
    // EINVAL is a character that goes on in the next block.
    if (iconv(converter_, &from, &unread, &to, &room) == SIZE_MAX && errno != EINVAL) fail();
    undecoded_.erase(0, undecoded_.size() - unread);
    decoded_.resize(decoded_.size() - room);
  }

  [[noreturn]] void fail() const {
    throw DamagedFile(file_.name() + ": the UTF-16 text is damaged");
  }

  BlockFile file_;
  iconv_t converter_;
  std::string undecoded_;
  std::string decoded_;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string text) : text_(std::move(text)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = text_.copy(buffer.data(), buffer.size(), position_);
    position_ += count;
    return count;
  }

 private:
  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace

std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::unique_ptr<ByteSource> open_bytes(const std::string& path) {
  BlockFile file(path);
  const std::string_view start = file.pending();
  if (start.starts_with("\x1f\x8b")) return std::make_unique<GzipSource>(std::move(file));
  const bool has_skippable_frame = start.starts_with("\x50\x2a\x4d\x18");
  if (start.starts_with("\x28\xb5\x2f\xfd") || has_skippable_frame)
    return std::make_unique<ZstdSource>(std::move(file));
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
    return std::make_unique<Utf16Source>(std::move(file));
  }
  return std::make_unique<PlainSource>(std::move(file));
}

std::unique_ptr<ByteSource> bytes_in_memory(std::string text) {
  return std::make_unique<MemorySource>(std::move(text));
}

}  // namespace clustercert
