#include "core/io/byte_source.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "clustercert/errors.hpp"
#include "core/io/decompression.hpp"
#include "core/io/encoding.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

class FileSource final : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : name_(input_name(path)), file_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
    if (file_ == nullptr) throw InputError(name_ + ": cannot open: " + std::strerror(errno));
  }
  ~FileSource() override {
    if (file_ != stdin) std::fclose(file_);
  }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file_);
    if (std::ferror(file_) != 0) throw InputError(name_ + ": cannot read: " + std::strerror(errno));
    return count;
  }

  std::optional<std::uint64_t> stored_size() const override {
    struct stat status {};
    if (::fstat(::fileno(file_), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    return status.st_size;
  }

 private:
  std::string name_;
  std::FILE* file_;
};

/// It looks at the content only when it is first read, so that whoever reads hears of any damage.
class DecodedSource final : public ByteSource {
 public:
  explicit DecodedSource(std::unique_ptr<BlockSource> raw)
      : raw_(std::move(raw)), stored_size_(raw_->stored_size()) {}

  std::size_t read(std::span<char> buffer) override {
    if (raw_) text_ = as_utf8(decompressed(std::move(raw_)), encoding_);
    if (!text_) throw DamagedFile("the file cannot be read on after its fault");
    return text_->read(buffer);
  }

  std::optional<std::uint64_t> stored_size() const override { return stored_size_; }
  void expect_encoding(const std::string& name) override { encoding_ = name; }

 private:
  std::string encoding_;
  std::unique_ptr<BlockSource> raw_;
  std::optional<std::uint64_t> stored_size_;
  std::unique_ptr<ByteSource> text_;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string text) : text_(std::move(text)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = text_.copy(buffer.data(), buffer.size(), position_);
    position_ += count;
    return count;
  }

  std::optional<std::uint64_t> stored_size() const override { return text_.size(); }

 private:
  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace

std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::string_view BlockSource::pending() {
  if (!pending_.empty()) return pending_;
  std::size_t filled = 0;
  for (std::size_t count = 1; count > 0 && filled < block_.size(); filled += count)
    count = source_->read(std::span(block_).subspan(filled));
  return pending_ = {block_.data(), filled};
}

std::size_t BlockSource::read(std::span<char> buffer) {
  const std::size_t count = pending().copy(buffer.data(), buffer.size());
  consume(count);
  return count;
}

std::unique_ptr<ByteSource> open_bytes(const std::string& path) {
  return decoded(std::make_unique<FileSource>(path), input_name(path));
}

std::unique_ptr<ByteSource> decoded(std::unique_ptr<ByteSource> source, const std::string& name) {
  return std::make_unique<DecodedSource>(std::make_unique<BlockSource>(std::move(source), name));
}

std::unique_ptr<ByteSource> bytes_in_memory(std::string text) {
  return std::make_unique<MemorySource>(std::move(text));
}

}  // namespace clustercert
