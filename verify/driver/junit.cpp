#include "verify/driver/junit.hpp"

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <set>
#include <sstream>

#include "core/io/text.hpp"

namespace clustercert::verifier {
namespace {

/// GitLab shows only one of the cases that share a name, so repeats are numbered.
std::vector<std::string> unique_case_names(const std::vector<AuditResult>& results) {
  std::vector<std::string> names;
  names.reserve(results.size());
  for (const AuditResult& result : results) names.push_back(printable(result.name));
  const std::set<std::string> listed(names.begin(), names.end());
  std::map<std::string, int> last_number;
  for (std::string& name : names) {
    int& number = last_number[name];
    if (++number == 1) continue;
    const auto numbered = [&] { return name + " (" + std::to_string(number) + ")"; };
    while (listed.contains(numbered())) ++number;
    name = numbered();
  }
  return names;
}

void describe(pugi::xml_node test, const AuditResult& result) {
  test.append_attribute("time") = std::to_string(result.seconds).c_str();
  if (!result.holds) {
    // The reason stands twice, since some servers show the attribute and others the text.
    pugi::xml_node failure = test.append_child("failure");
    failure.append_attribute("message") = printable(result.detail).c_str();
    failure.text() = printable(result.detail).c_str();
  }
  std::string notes;
  for (const std::string& line : lines_on_reading(result)) notes += line + "\n";
  if (!notes.empty()) test.append_child("system-out").text() = notes.c_str();
}

}  // namespace

std::string junit_text(const std::string& manifest, const std::vector<AuditResult>& results) {
  pugi::xml_document document;
  pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
  suite.append_attribute("name") = printable(manifest).c_str();
  suite.append_attribute("tests") = results.size();
  suite.append_attribute("failures") = std::ranges::count(results, false, &AuditResult::holds);
  const std::vector<std::string> names = unique_case_names(results);
  for (std::size_t i = 0; i < results.size(); ++i) {
    pugi::xml_node test = suite.append_child("testcase");
    test.append_attribute("classname") = printable(manifest).c_str();
    test.append_attribute("name") = names[i].c_str();
    describe(test, results[i]);
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace clustercert::verifier
