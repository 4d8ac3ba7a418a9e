#include "core/io/extensions.hpp"

#include <array>
#include <filesystem>
#include <utility>

#include "core/io/line_words.hpp"

namespace clustercert {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kForeignFormats{
    {{"parquet feather arrow orc npy npz h5 hdf5 pkl pickle rds rdata sqlite duckdb xlsx xls ods",
      "save its table as CSV, or load it in Python and pass the object"},
     {"graphml gexf xgmml dot gv sif adjlist lgl tgf g6 s6",
      "convert it to GML, or load it with networkx or igraph and pass the graph"},
     {"json jsonl ndjson xml html htm yaml yml pdf png svg", "write its pairs as CSV"},
     {"zip tar tgz bz2 7z rar lz4", "unpack it first"}}};

std::string last_extension(const std::filesystem::path& path) {
  const std::string ending = path.extension();
  return in_lower_case(ending.empty() ? ending : ending.substr(1));
}

}  // namespace

Compression compression_named_by(std::string_view path) {
  const std::string extension = last_extension(path);
  if (extension == "gz") return Compression::kGzip;
  if (extension == "zst") return Compression::kZstd;
  return extension == "xz" ? Compression::kXz : Compression::kNone;
}

std::string extension_of(std::string_view path) {
  const bool is_packed = compression_named_by(path) != Compression::kNone;
  return last_extension(is_packed ? path.substr(0, path.rfind('.')) : path);
}

std::string_view advice_on_foreign(std::string_view extension) {
  for (const auto& [extensions, advice] : kForeignFormats) {
    if (is_among(extension, extensions)) return advice;
  }
  return {};
}

}  // namespace clustercert
