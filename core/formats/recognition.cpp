#include "core/formats/recognition.hpp"

#include "clustercert/errors.hpp"
#include "core/formats/format_names.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/instance_text.hpp"
#include "core/formats/konect.hpp"
#include "core/io/extensions.hpp"
#include "core/io/line_words.hpp"
#include "core/io/text.hpp"
#include "core/tables/matrix_shape.hpp"
#include "core/tables/separator.hpp"

namespace clustercert {

std::string format_named_by(const std::string& path) {
  const std::string extension = extension_of(path);
  if (is_among(extension, "graph mgraph metis")) return "metis";
  return extension == "gr" ? "pace" : is_among(extension, "mtx gml") ? extension : "";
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
  if (starts_like_instance_text(lines)) return "instance";
  if (multicut_line(lines)) return "multicut";
  if (!options.skip_rows.empty() || !options.columns.empty()) return "edges";
  if (starts_like_matrix_market(lines)) return "mtx";
  if (std::string marked = format_of_p_line(lines); !marked.empty()) return marked;
  if (starts_like_pajek(lines)) return "pajek";
  if (starts_like_gml(lines)) return "gml";
  if (std::string named = format_named_by(lines.name()); !named.empty()) return named;
  if (konect_header(lines)) return "edges";
  if (options.separator.empty() && starts_like_metis(lines)) return "metis";
  if (find_matrix_shape(TextTable(lines, separator_of(lines, options)), options)) return "matrix";
  return starts_like_cplib(lines) ? "cplib" : "edges";
}

}  // namespace clustercert
