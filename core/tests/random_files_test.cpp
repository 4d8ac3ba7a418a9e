// Random graphs with treacherous labels, in every format and style of table.
#include <algorithm>
#include <array>
#include <random>
#include <set>

#include "clustercert/errors.hpp"
#include "core/formats/label_collector.hpp"
#include "core/io/number_text.hpp"
#include "core/tests/graph_writers.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {
namespace {

const std::vector<std::string> kTreacherousLabels{
    "source",  "target",   "from",      "to",     "weight", "id",       "label",
    "u",       "v",        "w",         "node1",  "node2",  "score",    "level_0",
    "level_1", "MULTICUT", "*Vertices", "*Edges", "p",      "cep",      "edge",
    "c",       "e",        "graph",     "[",      "node",   "sym",      "%%MatrixMarket",
    "a,b",     "a;b",      "a b",       "a\tb",   "a|b",    "Smith, J", "x;y,z",
    ",",       ";",        "|",         "--",     "(a",     "b)",       "a:",
    "{}",      "\"",       "a\"b",      "#",      "#tag",   "%",        "%x",
    "0",       "1",        "2",         "3",      "4",      "007",      "-1",
    "0.5",     "1,5",      "1e3",       "NA",     "-",      "+"};

WrittenGraph random_written_graph(std::mt19937_64& random) {
  const std::size_t size = 2 + random() % 6;
  std::set<std::string> labels;
  // Some graphs have one odd label, and some nothing else.
  const std::size_t odd_share = 1 + random() % 4;
  while (labels.size() < size)
    labels.insert(random() % 4 < odd_share
                      ? kTreacherousLabels[random() % kTreacherousLabels.size()]
                      : "n" + std::to_string(random() % 90));
  WrittenGraph graph{{labels.begin(), labels.end()}, {}};
  std::ranges::shuffle(graph.labels, random);
  const std::vector<std::vector<std::string>> kinds{
      {""}, {"1", "2", "3", "-1"}, {"0.5", "-0.25", "2"}};
  const std::vector<std::string>& weights = kinds[random() % kinds.size()];
  for (std::size_t second = 1; second < size; ++second) {
    const std::size_t parent = random() % second;
    for (std::size_t first = 0; first < second; ++first) {
      if (first != parent && random() % 3 != 0) continue;
      WrittenEdge& edge =
          graph.edges.emplace_back(WrittenEdge{first, second, weights[random() % weights.size()]});
      if (random() % 2 == 0) std::swap(edge.first, edge.second);
    }
  }
  std::ranges::shuffle(graph.edges, random);
  return graph;
}

std::string with_line_ends(const std::string& text, const std::string& end) {
  std::string result;
  for (const char c : text) result += c == '\n' ? end : std::string(1, c);
  return result;
}

/// Without any reader of files.
std::string digest_meant_by(const WrittenGraph& written, const FileStyle& style) {
  const LineReader source = lines_of("");
  ListedGraph graph;
  LabelCollector labels(true);
  std::set<std::pair<std::size_t, std::size_t>> listed;
  const auto add = [&](std::size_t first, std::size_t second, const std::string& weight) {
    const auto token = [&](std::size_t v) {
      return labels.token_of(source,
                             style.keeps_labels ? written.labels[v] : std::to_string(v + 1));
    };
    if (!listed.insert(std::minmax(first, second)).second) return;
    graph.add(source, token(first), token(second), static_cast<std::int32_t>(graph.weights.size()));
    graph.weights.push_back(*parse_number(weight));
  };
  for (const auto& [first, second, weight] : written.edges)
    add(first, second, weight.empty() || !style.keeps_weights ? "1" : weight);
  for (std::size_t second = 0; style.lists_all_pairs && second < written.labels.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) add(first, second, "0");
  }
  labels.finish(source, graph);
  return instance_digest(instance_of(std::move(graph), "", source,
                                     flags(style.is_neutral ? "--missing neutral" : "")));
}

/// These notes come with right readings too, and so would warn no one.
bool has_telling_note(const InstanceFile& graph) {
  return std::ranges::any_of(graph.notes.texts(), [&](const std::string& note) {
    constexpr std::array kRoutine{"gave unlisted",
                                  "took every score",
                                  "skipped the diagonal",
                                  "merged",
                                  "dropped",
                                  "as unlisted",
                                  "line breaks",
                                  "1 row of heading, from 'source",
                                  "2 rows of heading, from 'Our"};
    return std::ranges::none_of(kRoutine, [&](const char* part) { return contains(note, part); });
  });
}

/// Nothing can tell these from the files that docs/input.md says they are.
bool means_another_by_rule(const std::string& text, const WrittenGraph& written,
                           const FileStyle& style) {
  const bool is_commented = text.starts_with("% ") || text.starts_with("# ");
  if (contains(style.name, "matrix")) return written.labels.size() == 2 || is_commented;
  const auto has_comma = [&](const WrittenEdge& edge) {
    return contains(written.labels[edge.first] + written.labels[edge.second], ",");
  };
  return style.name == "' ' edges 0" && std::ranges::all_of(written.edges, has_comma);
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_file_is_read_as_another_graph_in_silence) {
  constexpr int kGraphsPerStyle = 100;
  std::mt19937_64 random(16);
  for (const FileStyle& style : file_styles()) {
    int same = 0;
    for (int round = 0; round < kGraphsPerStyle; ++round) {
      const WrittenGraph written = random_written_graph(random);
      const std::string text = with_line_ends(style.write(written), round % 2 == 0 ? "\n" : "\r\n");
      if (means_another_by_rule(text, written, style)) continue;
      try {
        const InstanceFile graph = read_text(text);
        const bool is_same = instance_digest(graph) == digest_meant_by(written, style);
        same += is_same ? 1 : 0;
        BOOST_TEST((is_same || has_telling_note(graph)),
                   style.name + ": " + notes_of(graph) + "\n" + text);
      } catch (const InputError&) {
        continue;
      }
    }
    // Refusing everything would pass otherwise.
    BOOST_TEST(same >= kGraphsPerStyle / 5,
               style.name + " was read " + std::to_string(same) + " times");
  }
}

}  // namespace clustercert::testing
