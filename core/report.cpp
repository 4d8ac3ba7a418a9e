#include "core/report.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace clustercert {
namespace {

/// Bytes that are not UTF-8 become U+FFFD, so that the output is always JSON.
std::string encoded(const nlohmann::json& value) {
  return value.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

}  // namespace

void Report::add_line(const std::string& caption, const std::string& value) {
  lines_.emplace_back(caption, value);
}

void Report::set_text(const std::string& key, const std::string& value) {
  encoded_members_.emplace_back(key, encoded(value));
}

void Report::set_exact(const std::string& key, const mpq_class& value) {
  set_text(key, value.get_str());
}

void Report::set_count(const std::string& key, std::uint64_t value) {
  encoded_members_.emplace_back(key, encoded(value));
}

void Report::set_seconds(const std::string& key, double value) {
  encoded_members_.emplace_back(key, encoded(std::round(value * 1000) / 1000));
}

void Report::set_flag(const std::string& key, bool value) {
  encoded_members_.emplace_back(key, encoded(value));
}

void Report::set_null(const std::string& key) {
  encoded_members_.emplace_back(key, encoded(nullptr));
}

void Report::set_lists(const std::string& key, const std::vector<std::vector<std::string>>& lists) {
  encoded_members_.emplace_back(key, encoded(lists));
}

std::string Report::aligned_text() const {
  std::size_t width = 0;
  for (const auto& line : lines_) width = std::max(width, line.first.size());
  std::string text;
  for (const auto& [caption, value] : lines_) {
    text.append(caption).append(width + 2 - caption.size(), ' ').append(value).push_back('\n');
  }
  return text;
}

std::string Report::json_text() const {
  std::string text = "{";
  for (const auto& [key, value] : encoded_members_) {
    text.append(text.size() > 1 ? ", " : "").append(encoded(key)).append(": ").append(value);
  }
  return text + "}\n";
}

}  // namespace clustercert
