#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace clustercert {

/// What a command prints: aligned lines for people, or one JSON object for scripts.
class Report {
 public:
  void add_line(const std::string& caption, const std::string& value);

  void set_text(const std::string& key, const std::string& value);
  void set_exact(const std::string& key, const mpq_class& value);
  void set_count(const std::string& key, std::uint64_t value);
  void set_seconds(const std::string& key, double value);
  void set_flag(const std::string& key, bool value);
  void set_null(const std::string& key);
  void set_lists(const std::string& key, const std::vector<std::vector<std::string>>& lists);

  std::string aligned_text() const;
  std::string json_text() const;

 private:
  std::vector<std::pair<std::string, std::string>> lines_;
  std::vector<std::pair<std::string, std::string>> encoded_members_;
};

}  // namespace clustercert
