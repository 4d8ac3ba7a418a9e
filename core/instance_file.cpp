#include "core/instance_file.hpp"

#include <algorithm>
#include <utility>

#include "core/errors.hpp"
#include "core/graph_formats.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

bool has_extension(std::string_view name, std::string_view extension) {
  if (name.ends_with(".gz")) name.remove_suffix(3);
  if (name.ends_with(".zst")) name.remove_suffix(4);
  return name.ends_with(extension);
}

ListedGraph read_listed(LineReader& lines, const std::string& format) {
  if (lines.preview().starts_with("clustercert-certificate "))
    lines.fail("this is a certificate; the graph comes first");
  if (format == "pace") return read_pace(lines);
  if (format == "edges") return read_edge_list(lines, true);
  if (!format.empty()) {
    throw InputError("unknown format " + excerpt(format) + "; choose pace or edges");
  }
  if (starts_like_pace(lines.preview()) || has_extension(lines.name(), ".gr")) {
    return read_pace(lines);
  }
  // These can pass for an edge list, and would then mean another graph.
  if (has_extension(lines.name(), ".graph") || has_extension(lines.name(), ".mtx")) {
    lines.fail("METIS and Matrix Market are not supported; for an edge list, pass --format edges");
  }
  return read_edge_list(lines, false);
}

}  // namespace

InstanceFile read_instance(LineReader& lines, const ReadOptions& options) {
  ListedGraph graph = read_listed(lines, options.format);
  auto& pairs = graph.pairs;
  const std::size_t loops = std::erase_if(pairs, [](Pair p) { return p.first == p.second; });
  for (Pair& pair : pairs) {
    if (pair.first > pair.second) std::swap(pair.first, pair.second);
  }
  const auto ends = [](const Pair& pair) { return std::int64_t{pair.first} << 32 | pair.second; };
  if (!std::ranges::is_sorted(pairs, {}, ends)) std::ranges::sort(pairs, {}, ends);
  const std::size_t listed = pairs.size();
  pairs.erase(std::unique(pairs.begin(), pairs.end(),
                          [&](const Pair& a, const Pair& b) { return ends(a) == ends(b); }),
              pairs.end());
  const std::size_t repeats = listed - pairs.size();

  std::string notice;
  const auto mention = [&](const std::string& change) {
    notice += (notice.empty() ? lines.name() + ": " : ", ") + change;
  };
  if (graph.skipped_header) mention("skipped a header row");
  if (loops > 0) mention("dropped " + counted(loops, "loop", "loops"));
  if (repeats > 0) mention("merged " + counted(repeats, "repeated pair", "repeated pairs"));
  Instance instance(graph.labels.size(), std::move(pairs));
  return {{std::move(instance), std::move(graph.labels)}, notice};
}

InstanceFile read_instance(const std::string& path, const ReadOptions& options) {
  LineReader lines(path);
  return read_instance(lines, options);
}

}  // namespace clustercert
