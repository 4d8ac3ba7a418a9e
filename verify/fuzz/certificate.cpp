// The verifier, on the questions of the stored manifest and two with many vertices. It aborts if an
// accepted certificate contradicts the stored one.
#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "verify/driver/manifest.hpp"
#include "verify/fuzz/input_file.hpp"

namespace clustercert::fuzz {
namespace {

/// By the second and third lines of their certificates, which name the claim and the instance.
std::map<std::string, verifier::ManifestEntry> stored_entries() {
  std::map<std::string, verifier::ManifestEntry> entries;
  auto listed = verifier::read_manifest(CLUSTERCERT_SOURCE_DIR "/proofs/MANIFEST");
  std::ranges::copy(
      verifier::read_manifest(CLUSTERCERT_SOURCE_DIR "/verify/tests/samples/slow/questions"),
      std::back_inserter(listed));
  for (const verifier::ManifestEntry& entry : listed) {
    if (entry.question.graph.empty()) continue;
    LineReader lines(entry.question.certificate);
    std::string heading;
    lines.next();
    for (int line = 0; line < 2; ++line) heading.append(lines.next().value_or("")).push_back('\n');
    entries[heading] = entry;
  }
  return entries;
}

bool contradicts(const Report& claims, const verifier::ManifestEntry& entry) {
  const auto stored = [&](const std::string& key) { return parse_number(entry.claims.at(key)); };
  return std::ranges::any_of(claims.members(), [&](const Report::Member& claim) {
    if (claim.first == "result") return plain_text(claim.second) != entry.claims.at("result");
    if (!std::holds_alternative<mpq_class>(claim.second)) return false;
    const auto& value = std::get<mpq_class>(claim.second);
    if (claim.first == "alpha") return value < mpq_class(4, 3);
    if (!entry.claims.contains("cost")) return false;
    return (claim.first == "lower_bound" && value > stored("cost")) ||
           (claim.first == "cost" && value < stored("lower_bound")) ||
           (claim.first == "lp_lower" && value > stored("lp_upper")) ||
           (claim.first == "lp_upper" && value < stored("lp_lower"));
  });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const auto entries = stored_entries();
  const std::string_view text(data, size);
  const std::string_view after_version = text.substr(text.find('\n') + 1);
  const auto found = std::ranges::find_if(
      entries, [&](const auto& entry) { return after_version.starts_with(entry.first); });
  verifier::ManifestEntry entry =
      found == entries.end() ? verifier::ManifestEntry() : found->second;
  entry.question.certificate = input_file(text);
  try {
    if (contradicts(verifier::answer(entry.question, 1).claims, entry)) std::abort();
  } catch (const Rejection&) {
  } catch (const InputError&) {
  }
  return 0;
}

}  // namespace clustercert::fuzz
