#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace clustercert {

/// What a command prints: aligned lines for people, or one JSON object for scripts.
class Report {
 public:
  using Object = std::shared_ptr<const Report>;
  /// A value keeps its type until it is printed, so that an audit can compare it exactly.
  using Value = std::variant<std::nullptr_t, bool, std::uint64_t, double, mpq_class, std::string,
                             std::vector<std::string>, std::vector<std::vector<std::string>>,
                             Object, std::vector<Object>>;
  using Member = std::pair<std::string, Value>;

  void add_line(const std::string& caption, const std::string& value);
  /// Adds to the value of the line with this caption, if there is one.
  void extend_line(const std::string& caption, const std::string& more);

  void set_text(const std::string& key, const std::string& value);
  void set_exact(const std::string& key, const mpq_class& value);
  void set_count(const std::string& key, std::uint64_t value);
  void set_seconds(const std::string& key, double value);
  void set_flag(const std::string& key, bool value);
  void set_null(const std::string& key);
  void set_list(const std::string& key, const std::vector<std::string>& list);
  /// Adds to a list that is set.
  void extend_list(const std::string& key, const std::string& item);
  void set_lists(const std::string& key, const std::vector<std::vector<std::string>>& lists);
  void set_object(const std::string& key, const Report& object);
  void set_objects(const std::string& key, const std::vector<Report>& objects);

  /// Adds the other's lines and keys after its own.
  void append(const Report& other);

  /// The keys in order, each with its value.
  const std::vector<Member>& members() const { return members_; }

  /// Each is a caption and a value.
  const std::vector<std::vector<std::string>>& lines() const { return lines_; }
  std::string aligned_text() const;
  std::string json_text() const;

 private:
  std::vector<std::vector<std::string>> lines_;
  std::vector<Member> members_;
};

/// The value's JSON, but a string or an exact number without its quotes.
std::string plain_text(const Report::Value& value);

/// The rows in left-aligned columns.
std::string aligned_table(const std::vector<std::vector<std::string>>& rows);

}  // namespace clustercert
