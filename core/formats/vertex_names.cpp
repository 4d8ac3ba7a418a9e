#include "core/formats/vertex_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "clustercert/mention.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// Of `&#x0010FFFF;`. It bounds the search for the semicolon.
constexpr std::size_t kLongestEntity = 12;

bool has_bytes_past_ascii(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return static_cast<signed char>(c) < 0; });
}

/// The character that `&entity;` stands for.
std::optional<std::uint32_t> code_of_entity(std::string_view entity) {
  constexpr std::array<std::pair<std::string_view, char>, 5> kNamed{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [name, character] : kNamed) {
    if (entity == name) return character;
  }
  if (!entity.starts_with('#')) return std::nullopt;
  const bool is_hex = entity.starts_with("#x") || entity.starts_with("#X");
  entity.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = entity.data() + entity.size();
  const auto parsed = std::from_chars(entity.data(), end, code, is_hex ? 16 : 10);
  const bool is_character = code <= 0x10ffff && (code < 0xd800 || code >= 0xe000);
  if (parsed.ec != std::errc() || parsed.ptr != end || !is_character) return std::nullopt;
  return code;
}

void append_as_utf8(std::uint32_t code, std::string& text) {
  constexpr std::array<std::uint32_t, 4> kLeadBits{0x00, 0xc0, 0xe0, 0xf0};
  const int followers = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(kLeadBits[followers] | code >> (6 * followers)));
  for (int i = followers - 1; i >= 0; --i)
    text.push_back(static_cast<char>(0x80 | (code >> (6 * i) & 0x3f)));
}

/// An ampersand that starts no known entity stays, as in `AT&T`.
std::string with_entities_resolved(std::string_view text) {
  std::string resolved;
  while (!text.empty()) {
    const std::size_t end =
        text[0] == '&' ? text.substr(0, kLongestEntity).find(';') : std::string_view::npos;
    const auto code =
        end == std::string_view::npos ? std::nullopt : code_of_entity(text.substr(1, end - 1));
    code ? append_as_utf8(*code, resolved) : resolved.push_back(text[0]);
    text.remove_prefix(code ? end + 1 : 1);
  }
  return resolved;
}

}  // namespace

VertexNames::VertexNames(LineReader& lines, const TextOptions& options, std::string kind)
    : kind_(std::move(kind)), encoding_(options.encoding) {
  if (encoding_.empty() || encoding_ == "bytes") return;
  decoder_.emplace(encoding_);
  // The option covers all of a user's files, of which this one may be UTF-8.
  std::string_view ahead = lines.preview();
  ahead = ahead.substr(0, ahead.find_last_of("\r\n"));
  if (has_bytes_past_ascii(ahead) && is_utf8(ahead)) decoder_.reset();
}

std::optional<std::string> VertexNames::decoded(std::string_view text) {
  std::string bytes(text);
  if (encoding_ == "bytes" || !has_bytes_past_ascii(text) || (!decoder_ && is_utf8(text)))
    return bytes;
  std::string result;
  if (decoder_ && decoder_->decode(bytes, result) && bytes.empty()) return result;
  return std::nullopt;
}

void VertexNames::add(Vertex vertex, std::string_view text, std::uint64_t line) {
  if (!obstacle_.empty()) return;
  const auto reject = [&](const std::string& fault) {
    obstacle_ = "the " + kind_ + " " + excerpt(text) + " on line " + std::to_string(line) + fault;
    names_ = {};
  };
  const auto characters = decoded(text);
  if (!characters) {
    return reject(encoding_.empty() ? " is not UTF-8 (name the encoding, as in " +
                                          mention("encoding", "windows-1252") + ")"
                                    : " is not in the encoding of the rest of the file");
  }
  std::string name = with_entities_resolved(*characters);
  if (name.find_first_not_of(" \t") == std::string::npos) return reject(" is empty");
  if (name.find_first_of("\r\n") != std::string::npos) return reject(" has a line break");
  if (name.find('\0') != std::string::npos) return reject(" has a zero byte");
  names_.emplace_back(std::move(name), vertex);
}

std::optional<std::string> VertexNames::label(ListedGraph& graph, Vertex count) {
  if (!obstacle_.empty()) return obstacle_;
  if (names_.size() < count)
    return counted(count - names_.size(), "vertex has no ", "vertices have no ") + kind_;
  std::sort(names_.begin(), names_.end(),
            [](const auto& a, const auto& b) { return label_precedes(a.first, b.first); });
  const auto twin =
      std::adjacent_find(names_.begin(), names_.end(),
                         [](const auto& a, const auto& b) { return a.first == b.first; });
  if (twin != names_.end()) return "two vertices have the " + kind_ + " " + excerpt(twin->first);
  VertexSet rank(count);
  std::vector<std::string> sorted;
  sorted.reserve(count);
  for (auto& [name, vertex] : names_) {
    rank[vertex] = static_cast<Vertex>(sorted.size());
    sorted.push_back(std::move(name));
  }
  for (Entry& entry : graph.entries) {
    entry.first = rank[entry.first];
    entry.second = rank[entry.second];
  }
  graph.labels = Labels(std::move(sorted));
  return std::nullopt;
}

}  // namespace clustercert
