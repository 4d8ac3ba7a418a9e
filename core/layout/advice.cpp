#include "core/layout/advice.hpp"

#include "clustercert/mention.hpp"

namespace clustercert {

std::string advice(std::initializer_list<Remedy> remedies) {
  std::string text;
  for (const Remedy& remedy : remedies) {
    if (!remedy.is_given) text += (text.empty() ? "; pass " : ", or ") + remedy.text;
  }
  return text;
}

std::string advice_on_heading(const ReadOptions& options) {
  return advice({{!options.skip_rows.empty(),
                  mention("skip-rows") + " with the number of rows above the first edge"}});
}

std::string flags_for_distances(const ReadOptions& options) {
  const std::string threshold = options.threshold.empty() ? mention("threshold", "T") : "";
  return options.distances ? threshold
                           : mention("distances") + (threshold.empty() ? "" : " with " + threshold);
}

std::string note_on_distances(const ReadOptions& options) {
  return ", but let larger values attract (" + flags_for_distances(options) +
         " makes small ones attract)";
}

}  // namespace clustercert
