#include "core/io/compression.hpp"

#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <cstdint>
#include <new>
#include <stdexcept>

namespace clustercert {
namespace {

/// The room that a compressor is given at a time; most calls need no more.
constexpr std::size_t kPackedBlock = std::size_t{1} << 18;

// Certificates are mostly digits without repeats, so the fastest levels lose little.
class GzipCompressor final : public Compressor {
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
      packed.resize(packed.size() + kPackedBlock);
      stream_.next_out = reinterpret_cast<Bytef*>(packed.data() + packed.size() - kPackedBlock);
      stream_.avail_out = kPackedBlock;
      deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH);
    } while (stream_.avail_out == 0);
    packed.resize(packed.size() - stream_.avail_out);
    return packed;
  }

 private:
  z_stream stream_{};
};

class ZstdCompressor final : public Compressor {
 public:
  ZstdCompressor() {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context_, ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context_, ZSTD_c_checksumFlag, 1);
  }
  ~ZstdCompressor() override { ZSTD_freeCCtx(context_); }

  std::string pack(std::string_view text, bool last) override {
    ZSTD_inBuffer from{text.data(), text.size(), 0};
    std::string packed;
    std::size_t unflushed = 0;
    do {
      const std::size_t used = packed.size();
      packed.resize(used + kPackedBlock);
      ZSTD_outBuffer to{packed.data() + used, kPackedBlock, 0};
      unflushed = ZSTD_compressStream2(context_, &to, &from, last ? ZSTD_e_end : ZSTD_e_continue);
      if (ZSTD_isError(unflushed) != 0) throw std::runtime_error(ZSTD_getErrorName(unflushed));
      packed.resize(used + to.pos);
    } while (from.pos < from.size || (last && unflushed > 0));
    return packed;
  }

 private:
  ZSTD_CCtx* context_ = ZSTD_createCCtx();
};

class XzCompressor final : public Compressor {
 public:
  XzCompressor() {
    if (lzma_easy_encoder(&stream_, 0, LZMA_CHECK_CRC64) != LZMA_OK) throw std::bad_alloc();
  }
  ~XzCompressor() override { lzma_end(&stream_); }

  std::string pack(std::string_view text, bool last) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(text.data());
    stream_.avail_in = text.size();
    std::string packed;
    lzma_ret status = LZMA_OK;
    while (last ? status != LZMA_STREAM_END : stream_.avail_in > 0) {
      const std::size_t used = packed.size();
      packed.resize(used + kPackedBlock);
      stream_.next_out = reinterpret_cast<std::uint8_t*>(packed.data() + used);
      stream_.avail_out = kPackedBlock;
      status = lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN);
      if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
      if (status != LZMA_OK && status != LZMA_STREAM_END)
        throw std::runtime_error("xz cannot compress");
      packed.resize(packed.size() - stream_.avail_out);
    }
    return packed;
  }

 private:
  lzma_stream stream_ = LZMA_STREAM_INIT;
};

}  // namespace

Compression compression_named_by(std::string_view path) {
  if (path.ends_with(".gz")) return Compression::kGzip;
  if (path.ends_with(".zst")) return Compression::kZstd;
  return path.ends_with(".xz") ? Compression::kXz : Compression::kNone;
}

std::unique_ptr<Compressor> compressor_for(Compression compression) {
  if (compression == Compression::kGzip) return std::make_unique<GzipCompressor>();
  if (compression == Compression::kZstd) return std::make_unique<ZstdCompressor>();
  if (compression == Compression::kXz) return std::make_unique<XzCompressor>();
  return nullptr;
}

}  // namespace clustercert
