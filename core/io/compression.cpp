// Certificates are mostly digits without repeats, so the fastest levels lose little.
#include "core/io/compression.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <zstd.h>

#include <new>
#include <utility>

#include "clustercert/errors.hpp"

namespace clustercert {
namespace {

[[noreturn]] void fail_to_compress(const char* cause) {
  throw InputError(std::string("cannot compress: ") + (cause != nullptr ? cause : "out of memory"));
}

class ArchiveCompressor final : public Compressor {
 public:
  ArchiveCompressor(const char* filter, const char* options) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    if (!archive_ || !entry) throw std::bad_alloc();
    archive_entry_set_filetype(entry.get(), AE_IFREG);
    archive* const writer = archive_.get();
    check(archive_write_add_filter_by_name(writer, filter) == ARCHIVE_OK &&
          archive_write_set_format_raw(writer) == ARCHIVE_OK &&
          archive_write_set_options(writer, options) == ARCHIVE_OK &&
          archive_write_set_bytes_in_last_block(writer, 1) == ARCHIVE_OK &&
          archive_write_open(writer, &packed_, nullptr, append_packed, nullptr) == ARCHIVE_OK &&
          archive_write_header(writer, entry.get()) == ARCHIVE_OK);
  }

  std::string pack(std::string_view text, bool last) override {
    check(archive_write_data(archive_.get(), text.data(), text.size()) == std::ssize(text));
    if (last) check(archive_write_close(archive_.get()) == ARCHIVE_OK);
    return std::exchange(packed_, {});
  }

 private:
  static la_ssize_t append_packed(archive* /*writer*/, void* text, const void* bytes,
                                  std::size_t count) {
    try {
      static_cast<std::string*>(text)->append(static_cast<const char*>(bytes), count);
      return static_cast<la_ssize_t>(count);
    } catch (const std::bad_alloc&) {
      return ARCHIVE_FATAL;
    }
  }

  void check(bool has_worked) const {
    if (!has_worked) fail_to_compress(archive_error_string(archive_.get()));
  }

  std::string packed_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_write_new(), archive_write_free};
};

/// libarchive writes no checksum for zstd, so a damaged file could pass for another.
class ZstdCompressor final : public Compressor {
 public:
  ZstdCompressor() {
    if (!context_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
  }

  std::string pack(std::string_view text, bool last) override {
    std::string packed;
    ZSTD_inBuffer input{text.data(), text.size(), 0};
    for (std::size_t unwritten = 1; input.pos < input.size || (last && unwritten > 0);) {
      const std::size_t start = packed.size();
      packed.resize(start + ZSTD_CStreamOutSize());
      ZSTD_outBuffer output{packed.data(), packed.size(), start};
      unwritten = ZSTD_compressStream2(context_.get(), &output, &input,
                                       last ? ZSTD_e_end : ZSTD_e_continue);
      if (ZSTD_isError(unwritten) != 0) fail_to_compress(ZSTD_getErrorName(unwritten));
      packed.resize(output.pos);
    }
    return packed;
  }

 private:
  std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context_{ZSTD_createCCtx(),
                                                                   ZSTD_freeCCtx};
};

}  // namespace

std::unique_ptr<Compressor> compressor_for(Compression compression) {
  if (compression == Compression::kNone) return nullptr;
  if (compression == Compression::kZstd) return std::make_unique<ZstdCompressor>();
  if (compression == Compression::kXz)
    return std::make_unique<ArchiveCompressor>("xz", "compression-level=0");
  return std::make_unique<ArchiveCompressor>("gzip", "compression-level=1,!timestamp");
}

}  // namespace clustercert
