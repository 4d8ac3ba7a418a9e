// The verifier, on the questions of the stored manifest, two with many vertices, two about
// fractions with constraints, and one about a network. It aborts if an accepted certificate
// contradicts the stored one.
#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "verify/driver/manifest.hpp"
#include "verify/fuzz/input_file.hpp"

namespace clustercert::fuzz {
namespace {

/// The lines that name the claim and the instance. Options may stand between them.
std::string heading_in(LineReader lines) {
  std::string heading;
  lines.next();
  for (int kept = 0; kept < 2;) {
    const std::string_view line = lines.next().value_or("");
    if (line.starts_with("option ")) continue;
    heading.append(line).push_back('\n');
    ++kept;
  }
  return heading;
}

/// By the headings of their certificates.
std::map<std::string, verifier::ManifestEntry> stored_entries() {
  std::map<std::string, verifier::ManifestEntry> entries;
  auto listed = verifier::read_manifest(CLUSTERCERT_SOURCE_DIR "/proofs/MANIFEST");
  for (const char* path : {CLUSTERCERT_SOURCE_DIR "/verify/tests/samples/slow/questions",
                           CLUSTERCERT_SOURCE_DIR "/verify/fuzz/questions"})
    std::ranges::copy(verifier::read_manifest(path), std::back_inserter(listed));
  for (const verifier::ManifestEntry& entry : listed) {
    if (entry.question.graph.empty()) continue;
    entries[heading_in(LineReader(entry.question.certificate))] = entry;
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
  try {
    const auto found = entries.find(heading_in({bytes_in_memory(std::string(text)), "input"}));
    verifier::ManifestEntry entry =
        found == entries.end() ? verifier::ManifestEntry() : found->second;
    entry.question.certificate = input_file(text);
    if (contradicts(verifier::answer(entry.question, 1).claims, entry)) std::abort();
  } catch (const Rejection&) {
  } catch (const InputError&) {
  }
  return 0;
}

}  // namespace clustercert::fuzz
