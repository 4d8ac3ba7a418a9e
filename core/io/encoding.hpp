#pragma once

#include <memory>

#include "core/io/byte_source.hpp"

namespace clustercert {

/// Converts from the encoding of a byte-order mark, or else from the named one. With neither, the
/// bytes stay as they are. Throws InputError for an unknown name, and reading throws DamagedFile if
/// the text is not in the encoding.
std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<BlockSource> source, const Encoding& encoding);

}  // namespace clustercert
