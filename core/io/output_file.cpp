#include "core/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <new>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"

namespace clustercert {

class OutputFile::Compressor {
 public:
  Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;
  virtual ~Compressor() = default;
  virtual std::string pack(std::string_view text, bool last) = 0;
};

namespace {

constexpr std::size_t kBlock = std::size_t{1} << 18;

// Certificates are mostly digits without repeats, so the fastest levels lose little.
class GzipCompressor final : public OutputFile::Compressor {
 public:
  GzipCompressor() {
    if (deflateInit2(&stream_, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~GzipCompressor() override { deflateEnd(&stream_); }

  std::string pack(std::string_view text, bool last) override {
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(text.data()));
    stream_.avail_in = static_cast<uInt>(text.size());
    std::string packed;
    do {
      packed.resize(packed.size() + kBlock);
      stream_.next_out = reinterpret_cast<Bytef*>(packed.data() + packed.size() - kBlock);
      stream_.avail_out = kBlock;
      deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH);
    } while (stream_.avail_out == 0);
    packed.resize(packed.size() - stream_.avail_out);
    return packed;
  }

 private:
  z_stream stream_{};
};

class ZstdCompressor final : public OutputFile::Compressor {
 public:
  ZstdCompressor() {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context_, ZSTD_c_compressionLevel, 1);
  }
  ~ZstdCompressor() override { ZSTD_freeCCtx(context_); }

  std::string pack(std::string_view text, bool last) override {
    ZSTD_inBuffer from{text.data(), text.size(), 0};
    std::string packed;
    std::size_t unflushed = 0;
    do {
      const std::size_t used = packed.size();
      packed.resize(used + kBlock);
      ZSTD_outBuffer to{packed.data() + used, kBlock, 0};
      unflushed = ZSTD_compressStream2(context_, &to, &from, last ? ZSTD_e_end : ZSTD_e_continue);
      if (ZSTD_isError(unflushed) != 0) throw std::runtime_error(ZSTD_getErrorName(unflushed));
      packed.resize(used + to.pos);
    } while (from.pos < from.size || (last && unflushed > 0));
    return packed;
  }

 private:
  ZSTD_CCtx* context_ = ZSTD_createCCtx();
};

}  // namespace

bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (first.empty() || first == "-" || fs::is_character_file(first, ignored)) return false;
  return fs::equivalent(first, second, ignored) ||
         fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

OutputFile::OutputFile(const std::string& path) : path_(path) {
  if (path.ends_with(".gz")) compressor_ = std::make_unique<GzipCompressor>();
  if (path.ends_with(".zst")) compressor_ = std::make_unique<ZstdCompressor>();
  open();
  if (descriptor_ < 0) fail();
  is_terminal_ = ::isatty(descriptor_) == 1;
}

std::string OutputFile::shown(std::string text) const {
  return is_terminal_ ? printable(text) : std::move(text);
}

void OutputFile::open() {
  struct stat old {};
  const bool exists = path_ != "-" && ::stat(path_.c_str(), &old) == 0;
  if (path_ == "-") {
    descriptor_ = ::dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(old.st_mode)) {
    // Renaming over a device or a pipe would replace it.
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || ::access(path_.c_str(), W_OK) == 0) {
    target_ = exists ? std::filesystem::canonical(path_).string() : path_;
    int attempt = 0;
    do {
      temporary_ = target_ + ".partial" + std::to_string(attempt++);
      descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                           exists ? old.st_mode & 0777 : 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  while (!text.empty()) {
    const std::string_view part = text.substr(0, kBlock);
    pending_.append(part);
    text.remove_prefix(part.size());
    if (pending_.size() >= kBlock) flush(false);
  }
}

void OutputFile::flush(bool last) {
  if (compressor_) pending_ = compressor_->pack(pending_, last);
  for (std::string_view rest = pending_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(written);
  }
  pending_.clear();
}

void OutputFile::commit(std::string_view last) {
  write(last);
  flush(true);
  // Otherwise a crash soon after the renaming could leave neither file.
  if (!temporary_.empty() && ::fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
  const int status = ::close(descriptor_);
  descriptor_ = -1;
  if (status != 0) fail();
  if (!temporary_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const {
  const std::string cause = std::strerror(errno);
  throw InputError((path_ == "-" ? "standard output" : printable(path_)) +
                   ": cannot write: " + cause);
}

}  // namespace clustercert
