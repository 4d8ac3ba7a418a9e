#pragma once

#include <memory>

#include "core/io/byte_source.hpp"

namespace clustercert {

/// The source as it is, unless it starts as gzip, zstd or xz. Reading throws DamagedFile if the
/// data is corrupt or cut short, and InputError past a limit.
std::unique_ptr<BlockSource> decompressed(std::unique_ptr<BlockSource> source);

}  // namespace clustercert
