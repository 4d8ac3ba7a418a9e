// A *passage* is a run of lines that can be checked apart from the rest, such as one pivot's tree.
#pragma once

#include <functional>

#include "core/io/word_reader.hpp"

namespace clustercert::verifier {

class CertificateReader;

/// Throws if the passage is wrong. Checks that overlap in time have different slots.
using PassageCheck = std::function<void(CertificateReader& passage, std::size_t slot)>;
/// Takes the passage after the line just read. `effort` is about its time beyond reading, in bytes.
using AddPassage = std::function<void(std::size_t effort, PassageCheck check)>;
/// Reads the lines between the passages, and adds each passage in its turn.
using PassageList = std::function<void(const AddPassage& add)>;

/// Decides when each passage is checked.
class PassageRunner {
 public:
  virtual ~PassageRunner() = default;
  virtual std::size_t slot_count() const = 0;
  /// Calls `list`, and returns only if each added check has returned. Otherwise it throws the
  /// failure that is earliest in the file. A passage ends before a line with none of the keywords.
  virtual void run(CertificateReader& reader, Keywords keywords, const PassageList& list) const = 0;
};

/// Checks each passage as it comes.
class InOrder final : public PassageRunner {
 public:
  std::size_t slot_count() const override { return 1; }
  void run(CertificateReader& reader, Keywords, const PassageList& list) const override {
    list([&](std::size_t, const PassageCheck& check) { check(reader, 0); });
  }
};

inline const InOrder kInOrder;

}  // namespace clustercert::verifier
