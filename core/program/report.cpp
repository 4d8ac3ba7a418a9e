#include "core/program/report.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace clustercert {
namespace {

using OrderedJson = nlohmann::ordered_json;

struct JsonMaker {
  OrderedJson operator()(const Report& report) const {
    OrderedJson object = OrderedJson::object();
    for (const auto& [key, value] : report.members()) object[key] = std::visit(*this, value);
    return object;
  }
  OrderedJson operator()(const Report::Object& report) const { return (*this)(*report); }
  OrderedJson operator()(const std::vector<Report::Object>& reports) const {
    OrderedJson array = OrderedJson::array();
    for (const Report::Object& report : reports) array.push_back((*this)(*report));
    return array;
  }
  /// A string, since readers of JSON turn numbers into floats.
  OrderedJson operator()(const mpq_class& exact) const { return exact.get_str(); }
  template <class Plain>
  OrderedJson operator()(const Plain& value) const {
    return value;
  }
};

/// On one line, in ASCII. Bytes that are not UTF-8 become U+FFFD, so that the output is always
/// JSON.
std::string encoded(const OrderedJson& value) {
  const bool has_objects = value.is_array() && !value.empty() && value.front().is_object();
  if (!value.is_object() && !has_objects)
    return value.dump(-1, ' ', true, OrderedJson::error_handler_t::replace);
  // Scripts search for texts such as `"optimal": true`, and dump() puts no spaces on one line.
  std::string text;
  for (const auto& member : value.items()) {
    text += text.empty() ? "" : ", ";
    if (value.is_object()) text += encoded(member.key()) + ": ";
    text += encoded(member.value());
  }
  return value.is_object() ? "{" + text + "}" : "[" + text + "]";
}

}  // namespace

void Report::add_line(const std::string& caption, const std::string& value) {
  lines_.push_back({caption, value});
}

void Report::extend_line(const std::string& caption, const std::string& more) {
  for (std::vector<std::string>& line : lines_) {
    if (line[0] == caption) line[1] += more;
  }
}

void Report::set_text(const std::string& key, const std::string& value) {
  members_.emplace_back(key, value);
}

void Report::set_exact(const std::string& key, const mpq_class& value) {
  members_.emplace_back(key, value);
}

void Report::set_count(const std::string& key, std::uint64_t value) {
  members_.emplace_back(key, value);
}

void Report::set_seconds(const std::string& key, double value) {
  members_.emplace_back(key, std::round(value * 1000) / 1000);
}

void Report::set_flag(const std::string& key, bool value) { members_.emplace_back(key, value); }

void Report::set_null(const std::string& key) { members_.emplace_back(key, nullptr); }

void Report::set_list(const std::string& key, const std::vector<std::string>& list) {
  members_.emplace_back(key, list);
}

void Report::extend_list(const std::string& key, const std::string& item) {
  for (auto& [name, value] : members_) {
    if (name == key) std::get<std::vector<std::string>>(value).push_back(item);
  }
}

void Report::set_lists(const std::string& key, const std::vector<std::vector<std::string>>& lists) {
  members_.emplace_back(key, lists);
}

void Report::set_object(const std::string& key, const Report& object) {
  members_.emplace_back(key, std::make_shared<const Report>(object));
}

void Report::set_objects(const std::string& key, const std::vector<Report>& objects) {
  std::vector<Object> copies;
  copies.reserve(objects.size());
  for (const Report& object : objects) copies.push_back(std::make_shared<const Report>(object));
  members_.emplace_back(key, std::move(copies));
}

void Report::append(const Report& other) {
  lines_.insert(lines_.end(), other.lines_.begin(), other.lines_.end());
  members_.insert(members_.end(), other.members_.begin(), other.members_.end());
}

std::string Report::aligned_text() const { return aligned_table(lines_); }

std::string Report::json_text() const { return encoded(JsonMaker()(*this)) + "\n"; }

std::string plain_text(const Report::Value& value) {
  const OrderedJson json = std::visit(JsonMaker(), value);
  return json.is_string() ? json.get<std::string>() : encoded(json);
}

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
