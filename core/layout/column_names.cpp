#include "core/layout/column_names.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/io/text.hpp"

namespace clustercert {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

bool has_ending(const std::string& word, std::initializer_list<std::string_view> endings) {
  return std::ranges::any_of(endings,
                             [&](std::string_view ending) { return word.ends_with(ending); });
}

bool is_one_of(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

std::optional<Ends> columns_among(Fields header, std::span<const NamePair> names) {
  std::vector<std::string> words;
  for (const std::string& name : header) words.push_back(plain_word(name));
  for (const auto& [one, other] : names) {
    const auto first = std::ranges::find(words, one);
    const auto second = std::ranges::find(words, other);
    if (first != words.end() && second != words.end())
      return Ends(first - words.begin(), second - words.begin());
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::size_t> column_named(Fields header,
                                        std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(header, name, plain_word);
    if (found != header.end()) return found - header.begin();
  }
  return std::nullopt;
}

std::optional<Ends> usual_label_columns(Fields header) {
  constexpr std::array<NamePair, 21> kNames{{{"source", "target"},
                                             {"from", "to"},
                                             {"src", "dst"},
                                             {"src", "dest"},
                                             {"src", "tgt"},
                                             {"source", "destination"},
                                             {"node1", "node2"},
                                             {"nodea", "nodeb"},
                                             {"vertex1", "vertex2"},
                                             {"id1", "id2"},
                                             {"ida", "idb"},
                                             {"fromnodeid", "tonodeid"},
                                             {"fromnode", "tonode"},
                                             {"fromid", "toid"},
                                             {"sourceid", "targetid"},
                                             {"sourcenode", "targetnode"},
                                             {"sourcename", "targetname"},
                                             {"fromname", "toname"},
                                             {"leftid", "rightid"},
                                             {"idl", "idr"},
                                             {"uniqueidl", "uniqueidr"}}};
  return columns_among(header, kNames);
}

std::optional<Ends> label_columns(Fields header) {
  constexpr std::array<NamePair, 2> kNames{{{"level0", "level1"}, {"ltableid", "rtableid"}}};
  const std::optional<Ends> usual = usual_label_columns(header);
  return usual ? usual : columns_among(header, kNames);
}

std::vector<Ends> paired_columns(Fields header) {
  constexpr std::array<NamePair, 10> kMarks{{{"1", "2"},
                                             {"a", "b"},
                                             {"l", "r"},
                                             {"x", "y"},
                                             {"q", "s"},
                                             {"ref", "query"},
                                             {"left", "right"},
                                             {"query", "target"},
                                             {"query", "subject"},
                                             {"query", "reference"}}};
  std::map<std::string, std::size_t> columns;
  for (std::size_t i = 0; i < header.size(); ++i) columns.emplace(plain_word(header[i]), i);
  std::vector<Ends> pairs;
  for (std::size_t i = 0; i < header.size(); ++i) {
    const std::string word = plain_word(header[i]);
    const auto try_partner = [&](const std::string& partner) {
      if (const auto found = columns.find(partner); found != columns.end())
        pairs.emplace_back(i, found->second);
    };
    for (const auto& [one, other] : kMarks) {
      if (word.ends_with(one)) try_partner(word.substr(0, word.size() - one.size()).append(other));
      if (word.starts_with(one) && word != one)
        try_partner(std::string(other).append(word.substr(one.size())));
    }
  }
  return pairs;
}

bool name_two_tables(Fields header, Ends ends) {
  return plain_word(header[ends.first]).starts_with("ltable") &&
         plain_word(header[ends.second]).starts_with("rtable");
}

std::optional<std::size_t> weight_column(Fields header) {
  return column_named(header, {"weight", "weights", "w", "value", "sign", "score", "rating",
                               "similarity", "sim", "strength", "correlation", "probability"});
}

bool names_score(const std::string& name) {
  const std::string word = plain_word(name);
  // pandas calls the values of a stacked matrix 0.
  return is_one_of(word, {"0", "ani", "pident", "jaccard", "cosine", "cor", "corr", "prob", "sign",
                          "rating"}) ||
         has_ending(word,
                    {"score", "weight", "similarity", "probability", "correlation", "identity"});
}

bool names_distance(const std::string& name) {
  const std::string word = plain_word(name);
  return is_one_of(word, {"evalue", "pvalue", "rmsd", "levenshtein", "hamming"}) ||
         has_ending(word, {"distance", "distances", "dist", "dissimilarity", "divergence"});
}

bool names_time(const std::string& name) {
  return is_one_of(plain_word(name), {"time", "timestamp", "date"});
}

bool names_usual_column(const std::string& name) {
  return weight_column({&name, 1}) || names_score(name) || names_time(name) ||
         is_one_of(plain_word(name), {"id", "type"});
}

bool counts_up(Fields header, std::size_t start) {
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (header[i] != std::to_string(start + i)) return false;
  }
  return true;
}

std::optional<std::size_t> id_column(Fields header) {
  return column_named(header, {"uniqueid", "id", "ids", "nodeid", "label", "labels", "vertex",
                               "vertices", "node", "nodes", "name"});
}

}  // namespace clustercert
