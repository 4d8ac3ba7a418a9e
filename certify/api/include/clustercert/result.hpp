// What every search takes and gives.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>

#include "clustercert/types.hpp"

namespace clustercert {

class Report;

struct Effort {
  double time_limit = 600;  ///< wall-clock seconds from the call
  int threads = 0;          ///< 0 for one per usable core
  /// Once this is true, the search ends as at its time limit. Any thread, or a signal handler, may
  /// set it.
  const std::atomic<bool>* cancel = nullptr;
};

/// The text of a certificate or a proof, which may be produced only as it is needed.
class Certificate {
 public:
  /// An absent one, whose text cannot be had.
  Certificate() = default;
  explicit Certificate(std::string text);
  explicit Certificate(std::function<void(const TextSink&)> writer) : writer_(std::move(writer)) {}

  explicit operator bool() const { return static_cast<bool>(writer_); }

  /// The file appears whole or not at all. Names that end in .zst, .gz or .xz are compressed.
  /// One that promises another format, such as .parquet, is refused.
  void save(const std::string& path) const;
  std::string text() const;
  void write(const TextSink& sink) const;

 private:
  std::function<void(const TextSink&)> writer_;
};

/// What the command of the same name prints, but for the time.
class Summary {
 public:
  std::string text() const;
  std::string json() const;

  /// Not part of the public interface.
  explicit Summary(Report report);
  const Report& data() const { return *data_; }

 private:
  std::shared_ptr<const Report> data_;
};

}  // namespace clustercert
