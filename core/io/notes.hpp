#pragma once

#include <string>
#include <utility>
#include <vector>

#include "clustercert/mention.hpp"

namespace clustercert {

/// What a reader skipped, merged or assumed in one file. Each note may hold marks of mention().
class Notes {
 public:
  explicit Notes(std::string file = {}) : file_(std::move(file)) {}

  void add(std::string text) { notes_.push_back({std::move(text), false}); }
  /// For a row that may have been data. --quiet does not hide such a note.
  void add_on_dropped_row(std::string text) { notes_.push_back({std::move(text), true}); }
  void append(const Notes& other);

  const std::string& file() const { return file_; }
  std::vector<std::string> texts(const Spelling& spelling = as_flag) const;
  /// The file's name and the notes, with their marks; empty if there are none.
  std::string line() const { return joined(false); }
  std::string line_on_dropped_rows() const { return joined(true); }

 private:
  struct Note {
    std::string text;
    bool is_on_dropped_row;
  };

  std::string joined(bool only_dropped_rows) const;

  std::string file_;
  std::vector<Note> notes_;
};

}  // namespace clustercert
