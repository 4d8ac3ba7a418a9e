#include "core/io/notes.hpp"

namespace clustercert {

void Notes::append(const Notes& other) {
  notes_.insert(notes_.end(), other.notes_.begin(), other.notes_.end());
}

std::vector<std::string> Notes::texts(const Spelling& spelling) const {
  std::vector<std::string> texts;
  texts.reserve(notes_.size());
  for (const Note& note : notes_) texts.push_back(spelled(note.text, spelling));
  return texts;
}

std::string Notes::joined(bool only_dropped_rows) const {
  std::string line;
  for (const Note& note : notes_) {
    if (only_dropped_rows && !note.is_on_dropped_row) continue;
    line.append(line.empty() ? file_ + ": " : ", ").append(note.text);
  }
  return line;
}

}  // namespace clustercert
