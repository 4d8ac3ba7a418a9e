#include "core/layout/recognition.hpp"

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"
#include "core/layout/counted_rows.hpp"
#include "core/layout/foreign_formats.hpp"
#include "core/layout/format_marks.hpp"
#include "core/layout/format_names.hpp"
#include "core/layout/graph_marks.hpp"
#include "core/layout/matrix_shape.hpp"

namespace clustercert {
namespace {

std::string extension_of(std::string_view name) {
  for (const std::string_view packing : {".gz", ".zst", ".xz"}) {
    if (name.ends_with(packing)) name.remove_suffix(packing.size());
  }
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : plain_word(name.substr(dot));
}

std::string format_by_mark(LineReader& lines) {
  if (matrix_market_banner(lines)) return "mtx";
  if (starts_like_dimacs(lines)) return "dimacs";
  if (starts_like_pace(lines)) return "pace";
  if (starts_like_pajek(lines)) return "pajek";
  return starts_like_gml(lines) ? "gml" : "";
}

void refuse_foreign_format(LineReader& lines) {
  std::string refusal = refusal_by_content(lines);
  // No table has these names.
  for (const std::string_view foreign : {"graphml", "gexf", "dot", "xlsx", "parquet"}) {
    if (refusal.empty() && extension_of(lines.name()) == foreign)
      refusal = refusal_by_extension(foreign);
  }
  if (!refusal.empty()) lines.fail(refusal);
}

}  // namespace

std::string format_named_by(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == "graph" || extension == "mgraph" || extension == "metis") return "metis";
  return extension == "gr" ? "pace" : extension == "mtx" || extension == "gml" ? extension : "";
}

std::string refusal_by_name(const std::string& path) {
  return refusal_by_extension(extension_of(path));
}

// A format's own mark goes before the name, and the name before the shape of the rows.
std::string format_of(LineReader& lines, const ReadOptions& options) {
  if (!options.format.empty()) {
    if (!title_of_format(options.format).empty()) return options.format;
    std::string names;
    for (const FormatName& format : kFormats)
      names.append(names.empty() ? "" : ", ").append(format.name);
    throw InputError("unknown format " + excerpt(options.format) + "; choose one of " + names);
  }
  if (multicut_line(lines)) return "multicut";
  if (!options.skip_rows.empty() || !options.columns.empty()) return "edges";
  if (std::string marked = format_by_mark(lines); !marked.empty()) return marked;
  refuse_foreign_format(lines);
  if (std::string named = format_named_by(lines.name()); !named.empty()) return named;
  if (konect_header(lines)) return "edges";
  if (options.separator.empty() && starts_like_metis(lines)) return "metis";
  if (find_matrix_shape(lines, options, false)) return "matrix";
  return starts_like_cplib(lines, options) ? "cplib" : "edges";
}

}  // namespace clustercert
