#include "verify/driver/audit.hpp"

#include "clustercert/errors.hpp"
#include "core/formats/unlisted_weight.hpp"
#include "core/io/number_text.hpp"
#include "core/io/stopwatch.hpp"
#include "core/io/text.hpp"

namespace clustercert::verifier {

AuditResult audit_entry(const ManifestEntry& entry, int threads) {
  const Stopwatch stopwatch;
  AuditResult result;
  result.name = entry.name;
  try {
    Answer proved = answer(entry.question, threads);
    result.reading = std::move(proved.reading);
    result.notes = std::move(proved.notes);
    result.detail = require_proved(entry.claims, proved.claims);
    if (const std::string& missing = proved.settled.missing; !missing.empty())
      result.detail += "; unlisted pairs at " + exact_text(given_unlisted_weight(missing));
    result.detail += proved.columns.empty() ? "" : "; columns " + proved.columns;
    result.holds = true;
  } catch (const std::exception& failure) {
    result.detail = failure.what();
  }
  result.seconds = stopwatch.seconds();
  return result;
}

std::vector<std::string> lines_on_reading(const AuditResult& result) {
  std::vector<std::string> lines;
  for (const Notes& notes : result.notes) {
    if (!notes.line().empty()) lines.push_back(printable(spelled(notes.line())));
  }
  return lines;
}

}  // namespace clustercert::verifier
