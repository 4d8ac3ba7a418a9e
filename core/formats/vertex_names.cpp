#include "core/formats/vertex_names.hpp"

#include <unicode/unistr.h>

#include <array>
#include <charconv>

#include "core/io/line_words.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// Of `&#x0010FFFF;`. It bounds the search for the semicolon.
constexpr std::size_t kLongestEntity = 12;

/// GML spells the characters of ISO 8859-1 from U+00A0 on by these names.
constexpr std::string_view kLatinEntities =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
    "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
    "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
    "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
    "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
    "ucirc uuml yacute thorn yuml";

/// The character that `&entity;` stands for.
std::optional<std::uint32_t> code_of_entity(std::string_view entity, std::string_view latin) {
  constexpr std::array<std::pair<std::string_view, char>, 5> kNamed{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [name, character] : kNamed) {
    if (entity == name) return character;
  }
  for (std::uint32_t code = 0xa0; !latin.empty(); ++code) {
    if (take_first_word(latin) == entity) return code;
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

/// An ampersand that starts no known entity stays, as in `AT&T`.
std::string with_entities_resolved(std::string_view text, std::string_view latin) {
  std::string resolved;
  while (!text.empty()) {
    const std::size_t end =
        text[0] == '&' ? text.substr(0, kLongestEntity).find(';') : std::string_view::npos;
    const auto code = end == std::string_view::npos
                          ? std::nullopt
                          : code_of_entity(text.substr(1, end - 1), latin);
    if (code) {
      icu::UnicodeString(static_cast<UChar32>(*code)).toUTF8String(resolved);
    } else {
      resolved.push_back(text[0]);
    }
    text.remove_prefix(code ? end + 1 : 1);
  }
  return resolved;
}

}  // namespace

void VertexNames::add(Vertex vertex, std::string_view text, std::uint64_t line) {
  if (!obstacle_.empty()) return;
  const auto reject = [&](const std::string& fault) {
    obstacle_ = "the " + kind_ + " " + excerpt(text) + " on line " + std::to_string(line) + fault;
    names_ = {};
  };
  if (!takes_bytes_ && !is_utf8(text))
    return reject(" is not UTF-8 (" + mention("encoding") + " names the encoding)");
  std::string name = with_entities_resolved(text, takes_bytes_ ? "" : kLatinEntities);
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
  if (graph.name_numbered_vertices(std::move(names), &twin)) return std::nullopt;
  return "two vertices have the " + kind_ + " " + excerpt(twin);
}

}  // namespace clustercert
