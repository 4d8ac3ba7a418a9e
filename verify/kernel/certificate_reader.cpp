#include "verify/kernel/certificate_reader.hpp"

#include "core/io/text.hpp"
#include "core/model/digest.hpp"

namespace clustercert::verifier {

CertificateReader::CertificateReader(LineReader& lines, const PassageRunner& runner)
    : WordReader(lines), runner_(&runner) {
  if (!accept("clustercert-certificate")) reject("this is not a clustercert certificate");
  const std::string_view version = word();
  if (version != "1" && version != "2" && version != "3")
    reject("format version " + excerpt(version) + " is unknown to this verifier");
  version_ = version[0] - '0';
  expect("claim");
  claim_ = word();
  while (version_ >= 3 && accept("option")) {
    constexpr std::size_t kLongestWord = 100;
    constexpr std::size_t kLongestQuote = 1000;
    const std::string name = printable(word().substr(0, kLongestWord));
    const std::string value = printable(word().substr(0, kLongestWord));
    if (marked_options_.size() < kLongestQuote)
      marked_options_ += " " + mention(name, value == "true" ? "" : value);
  }
}

// No rule relies on the digest. It turns a mix-up of files into a clear message.
bool CertificateReader::expect_instance(const LabelledInstance& graph,
                                        std::string_view earlier_digest) {
  expect("instance");
  digest_ = word();
  if (version_ < 3 && digest_ == earlier_digest) return false;
  if (digest_ != (version_ < 3 ? digest_of_weights(graph) : instance_digest(graph)))
    throw OtherInstance(file_name());
  return true;
}

void CertificateReader::check_passages(Keywords keywords, const PassageList& list) {
  runner_->run(*this, keywords, [&](const AddPassage& add) {
    list([&](std::size_t effort, PassageCheck check) {
      add(effort,
          [keywords, check = std::move(check)](CertificateReader& passage, std::size_t slot) {
            check(passage, slot);
            if (const auto extra = passage.accept_any(keywords))
              passage.reject("no case is open for " + excerpt(*extra));
          });
    });
  });
}

}  // namespace clustercert::verifier
