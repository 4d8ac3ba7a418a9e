#include "core/program/report.hpp"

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
  lines_.push_back({caption, value});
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

void Report::set_list(const std::string& key, const std::vector<std::string>& list) {
  encoded_members_.emplace_back(key, encoded(list));
}

void Report::set_object(const std::string& key, const Report& object) {
  encoded_members_.emplace_back(key, object.object_text());
}

void Report::set_objects(const std::string& key, const std::vector<Report>& objects) {
  std::string text;
  for (const Report& object : objects)
    text.append(text.empty() ? "" : ", ").append(object.object_text());
  encoded_members_.emplace_back(key, "[" + text + "]");
}

void Report::append(const Report& other) {
  lines_.insert(lines_.end(), other.lines_.begin(), other.lines_.end());
  encoded_members_.insert(encoded_members_.end(), other.encoded_members_.begin(),
                          other.encoded_members_.end());
}

std::vector<std::pair<std::string, std::string>> Report::plain_members() const {
  auto members = encoded_members_;
  for (auto& [key, value] : members) {
    if (value.starts_with('"')) value = nlohmann::json::parse(value).get<std::string>();
  }
  return members;
}

std::string Report::aligned_text() const { return aligned_table(lines_); }

std::string Report::object_text() const {
  std::string text = "{";
  for (const auto& [key, value] : encoded_members_) {
    text.append(text.size() > 1 ? ", " : "").append(encoded(key)).append(": ").append(value);
  }
  return text + "}";
}

std::string Report::json_text() const { return object_text() + "\n"; }

std::string aligned_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text.append(row[i]).append(i + 1 < row.size() ? widths[i] + 2 - row[i].size() : 0, ' ');
    }
    text.push_back('\n');
  }
  return text;
}

}  // namespace clustercert
