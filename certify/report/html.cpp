#include "certify/report/html.hpp"

#include <array>
#include <charconv>

#include "core/io/text.hpp"
#include "core/program/report.hpp"

namespace clustercert::html {
namespace {

// The colours, but for the red, are those of Okabe and Ito for colour-blind readers.
constexpr const char* kHead = R"html(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<style>
:root { color-scheme: light dark; --ink: #1c2127; --soft: #59636e; --rule: #d5dae0; --panel: #f4f6f8; --paper: #fff }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ed; --soft: #9ba5b0; --rule: #3a424b; --panel: #1e242b; --paper: #14181d }
}
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
       max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem; line-height: 1.3; margin: .2rem 0 1rem }
h2 { font-size: 1.1rem; margin: 0 0 .4rem }
pre { background: var(--panel); padding: .7rem 1rem; border-radius: 6px; white-space: pre-wrap; user-select: all }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
td, th { text-align: left; padding: .12rem 1.2rem .12rem 0; border-bottom: 1px solid var(--rule) }
th, figcaption, .soft { color: var(--soft); font-weight: normal; font-size: .9rem }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 2rem; margin-top: 2rem }
figure { margin: 0; min-width: 0 }
figure:has(.panels), figure:has(table) { grid-column: 1 / -1 }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr)); gap: .5rem }
svg { display: block; width: 100%; height: auto; font-size: 12px }
td svg { width: 10rem; height: .8rem }
text { fill: var(--soft) }
.grid { stroke: var(--rule); fill: none; vector-effect: non-scaling-stroke }
.cells { shape-rendering: crispEdges; fill: currentColor }
.line { stroke: currentColor; fill: none; stroke-width: 2; stroke-linejoin: round }
.dashed { stroke-dasharray: 5 3 }
.legend { font-size: .9rem; margin: .3rem 0 }
.legend span { margin-right: 1rem; display: inline-block }
.blue { color: #0072b2 } .orange { color: #e69f00 } .red { color: #d00020 } .purple { color: #cc79a7 }
.green { color: #009e73 } .grey { color: var(--soft) } .sky { color: #56b4e9 } .pale { color: var(--rule) }
</style>
)html";

/// As a shell reads it back. The $'...' form can spell any byte.
std::string shell_word(const std::string& word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  const bool needs_escapes = printable(word) != word;
  std::string quoted;
  for (const char c : word) {
    quoted += c == '\''                    ? (needs_escapes ? "\\'" : "'\\''")
              : c == '\\' && needs_escapes ? "\\\\"
                                           : std::string(1, c);
  }
  return needs_escapes ? "$'" + printable(quoted) + "'" : "'" + quoted + "'";
}

Markup check_of(const std::vector<std::string>& command) {
  if (command.empty())
    return tag("p", "soft",
               "No certificate was saved with this page, so there is nothing to re-check.");
  std::string line;
  for (const std::string& word : command)
    line.append(line.empty() ? "" : " ").append(shell_word(word));
  return tag("p", "soft",
             "You need not trust this page. This command checks the claim in exact arithmetic:") +
         Markup::element("pre", {{"id", "check"}}, line);
}

}  // namespace

Markup::Markup(std::string_view text) {
  for (const char c : printable(text)) {
    const bool is_special = c == '&' || c == '<' || c == '>' || c == '"' || c == '\'';
    is_special ? source_.append("&#").append(std::to_string(c)).push_back(';')
               : source_.push_back(c);
  }
}

Markup Markup::element(std::string_view name, Attributes attributes, const Markup& content) {
  Markup result;
  std::string& source = result.source_.append("<").append(name);
  for (const auto& [key, value] : attributes)
    source.append(" ").append(key).append("=\"").append(Markup(value).source_).append("\"");
  source.append(">").append(content.source_).append("</").append(name).append(">");
  return result;
}

std::string figure_text(double value, int digits) {
  std::array<char, 32> text{};
  return {text.data(),
          std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr};
}

std::string count_text(std::size_t count) {
  std::string text = std::to_string(count);
  for (auto end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string shortened(std::string label, std::size_t bytes) {
  if (label.size() <= bytes + 3) return label;
  while (bytes > 0 && (label[bytes] & 0xc0) == 0x80) --bytes;
  return label.erase(bytes) + "…";
}

Markup figure(const std::string& id, const std::string& heading, const Markup& content,
              const std::string& caption) {
  return Markup::element("figure", {{"id", id}},
                         tag("h2", heading) + content + tag("figcaption", caption));
}

Markup legend(const std::vector<std::pair<std::string, std::string>>& entries) {
  Markup all;
  for (const auto& [style, meaning] : entries) all += tag("span", tag("b", style, "■ ") + meaning);
  return tag("div", "legend", all);
}

Markup table_row(const std::vector<Markup>& cells, std::string_view cell_name) {
  Markup row;
  for (const Markup& cell : cells) row += tag(cell_name, cell);
  return tag("tr", row);
}

std::string page(const PageOptions& options, const std::string& verdict, const Summary& summary,
                 const Markup& figures) {
  const std::string title = options.title.empty() ? "clustercert" : "clustercert: " + options.title;
  Markup rows;
  for (const auto& line : summary.data().lines())
    rows += tag("tr", tag("th", line[0]) + tag("td", line[1]));
  const Markup body = tag("div", "soft", title) + tag("h1", verdict) +
                      check_of(options.check_command) + tag("table", rows) + tag("main", figures);
  return kHead + tag("title", title).source() + "</head>\n" + tag("body", body).source() +
         "</html>\n";
}

}  // namespace clustercert::html
