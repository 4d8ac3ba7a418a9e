#include "core/formats/rounding_rule.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "clustercert/errors.hpp"
#include "core/io/limits.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

using Json = nlohmann::json;

/// In the order of SquareKind.
constexpr std::array<std::string_view, 3> kKindNames{"cov", "freq", "out"};

/// A JSON value that knows where it is, for messages.
class Value {
 public:
  Value(const Json& json, const std::string& file, std::string key)
      : json_(json), file_(file), key_(std::move(key)) {}

  std::string place() const { return file_ + ": " + (key_.empty() ? "" : key_ + ": "); }
  [[noreturn]] void fail(const std::string& cause) const { throw MalformedRule(place() + cause); }

  void require_keys(std::initializer_list<std::string_view> keys) const {
    if (!json_.is_object()) fail("expected an object");
    for (const auto& item : json_.items()) {
      if (std::ranges::count(keys, item.key()) == 0) fail("unknown key " + excerpt(item.key()));
    }
    for (const std::string_view key : keys) {
      if (!json_.contains(key)) fail("the key " + excerpt(key) + " is missing");
    }
  }

  Value operator[](const std::string& key) const {
    return {json_.at(key), file_, key_.empty() ? key : key_ + "." + key};
  }

  std::vector<Value> items() const {
    if (!json_.is_array()) fail("expected a list");
    std::vector<Value> items;
    for (const Json& item : json_) {
      items.emplace_back(item, file_, key_ + "[" + std::to_string(items.size()) + "]");
    }
    return items;
  }

  std::string text() const {
    if (!json_.is_string()) fail("expected a string in quotes, such as \"3/4\"");
    return json_.get<std::string>();
  }

  mpq_class number() const {
    const auto value = parse_fraction(text());
    if (!value) fail(excerpt(text()) + " is not an integer or a fraction");
    return *value;
  }

 private:
  const Json& json_;
  const std::string& file_;
  std::string key_;
};

/// The library keeps the last of two equal keys, so repeats are caught while it parses.
Json parse_json(std::string_view text, const std::string& name) {
  constexpr int kDeepest = 8;
  std::vector<std::set<std::string>> open_objects;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > kDeepest) throw MalformedRule(name + ": the lists are nested too deeply");
    if (event == Json::parse_event_t::object_start) open_objects.emplace_back();
    if (event == Json::parse_event_t::object_end) open_objects.pop_back();
    if (event == Json::parse_event_t::key && !open_objects.back().insert(value).second) {
      throw MalformedRule(name + ": the key " + excerpt(value.get<std::string>()) + " is repeated");
    }
    // This pass keeps nothing, since with a callback each object costs a scan of its siblings.
    return event == Json::parse_event_t::object_start ||
           event == Json::parse_event_t::array_start || event == Json::parse_event_t::key;
  };
  // The library would take a zero byte for the end of the text.
  if (text.find('\0') != std::string_view::npos) throw MalformedRule(name + ": not a text file");
  try {
    std::ignore = Json::parse(text, watch);
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw MalformedRule(name +
                        ": not JSON:" + std::string(message.substr(message.find(']') + 1, 200)));
  }
}

Piece piece_of(const Value& value) {
  const std::vector<Value> parts = value.items();
  if (parts.size() != 3) value.fail("expected [sign, from, to]");
  const std::string sign = parts[0].text();
  if (sign != "+" && sign != "-") parts[0].fail("the sign must be + or -");
  return {sign == "+", parts[1].number(), parts[2].number()};
}

PiecewiseFunction function_of(const Value& value, std::size_t piece_count) {
  PiecewiseFunction function;
  for (const Value& polynomial : value.items()) {
    Polynomial& coefficients = function.emplace_back();
    for (const Value& coefficient : polynomial.items())
      coefficients.push_back(coefficient.number());
    // Equal polynomials then compare equal.
    while (!coefficients.empty() && coefficients.back() == 0) coefficients.pop_back();
    if (coefficients.size() > limits::degree.value + 1) {
      throw InputError(polynomial.place() + "the polynomial is past " + limits::degree.text());
    }
  }
  if (function.size() != piece_count) {
    value.fail("has " + counted(function.size(), "polynomial", "polynomials") + " for " +
               counted(piece_count, "piece", "pieces"));
  }
  return function;
}

Json json_of(const PiecewiseFunction& function) {
  Json polynomials = Json::array();
  for (const Polynomial& polynomial : function) {
    Json& coefficients = polynomials.emplace_back(Json::array());
    for (const mpq_class& coefficient : polynomial) coefficients.push_back(coefficient.get_str());
  }
  return polynomials;
}

SquareKind kind_of(const Value& value) {
  const std::string kind = value.text();
  const auto* const found = std::ranges::find(kKindNames, kind);
  if (found != kKindNames.end()) return static_cast<SquareKind>(found - kKindNames.begin());
  value.fail("unknown kind " + excerpt(kind) + "; the kinds are cov, freq and out");
}

}  // namespace

RoundingRule parse_rule(std::string_view json, const std::string& name) {
  const Json parsed = parse_json(json, name);
  const Value root(parsed, name, "");
  root.require_keys({"alpha", "omega", "pieces", "rules", "squares"});
  RoundingRule rule{root["alpha"].number(), root["omega"].number(), {}, {}, {}};
  for (const Value& piece : root["pieces"].items()) rule.pieces.push_back(piece_of(piece));
  const std::size_t count = rule.pieces.size();
  for (const Value& part : root["rules"].items()) {
    part.require_keys({"weight", "p0", "p1"});
    rule.rules.push_back(
        {part["weight"].number(), function_of(part["p0"], count), function_of(part["p1"], count)});
  }
  for (const Value& part : root["squares"].items()) {
    part.require_keys({"weight", "kind", "f"});
    rule.squares.push_back(
        {part["weight"].number(), kind_of(part["kind"]), function_of(part["f"], count)});
  }
  return rule;
}

RoundingRule read_rule(LineReader& lines) {
  lines.expect_text();
  std::string text;
  while (const auto line = lines.next()) {
    text.append(*line).push_back('\n');
    if (text.size() > limits::line.value)
      lines.fail("the rule is longer than " + limits::line.text());
  }
  return parse_rule(text, lines.name());
}

std::string rule_json(const RoundingRule& rule) {
  Json root{{"alpha", rule.alpha.get_str()}, {"omega", rule.omega.get_str()}};
  root["pieces"] = root["rules"] = root["squares"] = Json::array();
  for (const auto& [is_positive, from, to] : rule.pieces) {
    root["pieces"].push_back({is_positive ? "+" : "-", from.get_str(), to.get_str()});
  }
  for (const auto& [weight, p0, p1] : rule.rules) {
    root["rules"].push_back(
        {{"weight", weight.get_str()}, {"p0", json_of(p0)}, {"p1", json_of(p1)}});
  }
  for (const auto& [weight, kind, f] : rule.squares) {
    root["squares"].push_back({{"weight", weight.get_str()},
                               {"kind", kKindNames[static_cast<int>(kind)]},
                               {"f", json_of(f)}});
  }
  return root.dump();
}

}  // namespace clustercert
