// The parts of an HTML report. A page has no script, and its content security policy forbids every
// request.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "clustercert/solve.hpp"

namespace clustercert::html {

/// HTML or SVG. Plain text is escaped as it enters, so a label cannot inject tags.
class Markup {
 public:
  Markup() = default;
  /// Text converts freely. Controls and broken UTF-8 become visible.
  Markup(std::string_view text);
  Markup(const std::string& text) : Markup(std::string_view(text)) {}
  Markup(const char* text) : Markup(std::string_view(text)) {}

  using Attributes = std::initializer_list<std::pair<std::string_view, std::string>>;
  static Markup element(std::string_view name, Attributes attributes, const Markup& content = {});

  Markup& operator+=(const Markup& more) {
    source_ += more.source_;
    return *this;
  }
  friend Markup operator+(Markup left, const Markup& right) { return left += right; }

  const std::string& source() const { return source_; }

 private:
  std::string source_;
};

inline Markup tag(std::string_view name, const Markup& content) {
  return Markup::element(name, {}, content);
}
inline Markup tag(std::string_view name, const std::string& style, const Markup& content) {
  return Markup::element(name, {{"class", style}}, content);
}

/// With at most so many significant digits.
std::string figure_text(double value, int digits = 4);
/// 1,234,567.
std::string count_text(std::size_t count);
/// The start and the end of a long label: identifiers often differ only in the latter.
std::string shortened(const std::string& label, std::size_t bytes);

Markup figure(const std::string& id, const std::string& heading, const Markup& content,
              const std::string& caption);
/// As many in a row as fit, if each is at least so many pixels wide.
Markup panel_grid(double least_width, const Markup& panels);
/// Each entry is a style and its meaning.
Markup legend(const std::vector<std::pair<std::string, std::string>>& entries);
Markup table_row(const std::vector<Markup>& cells, std::string_view cell_name = "td");
/// The numbers come first, aligned right.
Markup numbered_row(const std::vector<Markup>& numbers, const std::vector<Markup>& texts,
                    std::string_view cell_name = "td");

/// Each is a name and its text.
using Facts = std::vector<std::pair<std::string, std::string>>;
Facts facts_of(const Summary& summary);

/// The verdict and its check come first, then the facts and the figures.
std::string page(const PageOptions& options, const std::string& verdict, const Facts& facts,
                 const Markup& figures);

}  // namespace clustercert::html
