#include "core/formats/vertex_names.hpp"

#include <array>
#include <charconv>

#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// Of `&#x0010FFFF;`. It bounds the search for the semicolon.
constexpr std::size_t kLongestEntity = 12;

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
    : kind_(std::move(kind)), decoder_(lines, options.encoding) {}

void VertexNames::add(Vertex vertex, std::string_view text, std::uint64_t line) {
  if (!obstacle_.empty()) return;
  const auto reject = [&](const std::string& fault) {
    obstacle_ = "the " + kind_ + " " + excerpt(text) + " on line " + std::to_string(line) + fault;
    names_ = {};
  };
  const auto characters = decoder_.try_decoding(text);
  if (!characters) return reject(decoder_.fault());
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
  std::vector<std::string> names(count);
  for (auto& [name, vertex] : names_) names[vertex] = std::move(name);
  std::string twin;
  if (graph.rename(std::move(names), &twin)) return std::nullopt;
  return "two vertices have the " + kind_ + " " + excerpt(twin);
}

}  // namespace clustercert
