#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "clustercert/errors.hpp"
#include "core/io/line_reader.hpp"
#include "core/model/labels.hpp"

namespace clustercert::verifier {

/// Streams a certificate word by word. It knows the spelling of words and no mathematics. Whatever
/// is not as asked for throws Rejection, with the file and the line.
class CertificateReader {
 public:
  /// Reads the first two lines: the format, its version, and the kind of claim.
  explicit CertificateReader(LineReader& lines, int threads = 1);
  /// For lines that have been cut out of a certificate.
  static CertificateReader for_passage(LineReader& lines) { return {lines, NoHeading()}; }

  /// How many may check its trees.
  int threads() const { return threads_; }
  const std::string& file_name() const { return lines_.name(); }
  std::uint64_t line_number() const { return lines_.line_number(); }

  int version() const { return version_; }
  const std::string& claim() const { return claim_; }

  /// Whether the next line starts with `keyword`. The current line must be used up.
  bool comes_next(std::string_view keyword);
  /// The same, and if so, moves past that word.
  bool accept(std::string_view keyword);
  void expect(std::string_view keyword);
  /// The first word of the line that accept() has just declined.
  std::string_view declined_keyword() const { return waiting_keyword_; }
  /// The line `instance`, with the digest of the user's graph.
  void expect_instance(const LabelledInstance& graph);
  /// The line `end`, and nothing after it.
  void expect_end();

  /// Whether the current line has another word.
  bool has_word() const { return !rest_.empty(); }
  std::string_view word();
  /// If the next word of the line is this one, moves past it.
  bool accept_word(std::string_view expected);
  std::string_view rest_of_line() { return std::exchange(rest_, {}); }
  /// An integer from `least` to `most`; `what` names it in the message.
  std::int64_t integer(std::int64_t least, std::int64_t most, std::string_view what);
  mpz_class big_integer();
  mpq_class fraction();
  /// Counted from 1 in the file, and from 0 in the result.
  Vertex vertex(Vertex vertex_count);

  [[noreturn]] void reject(const std::string& cause) const;
  /// Throws InputError, with the file and the line: a limit gives no verdict.
  [[noreturn]] void refuse(const std::string& cause) const { lines_.fail(cause); }
  /// Rejects the line that accept() has just declined.
  [[noreturn]] void reject_line(const std::string& expected) const;

 private:
  struct NoHeading {};
  CertificateReader(LineReader& lines, NoHeading /*tag*/) : lines_(lines) {}
  bool advance();

  LineReader& lines_;
  int threads_ = 1;
  int version_ = 1;
  std::string claim_;
  std::string_view rest_;
  std::string_view waiting_keyword_;  ///< of a line that is read but not yet accepted
};

/// "vertex 7", numbered as in the certificate.
std::string vertex_name(Vertex vertex);

}  // namespace clustercert::verifier
