#include "core/io/limits.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert::limits {
namespace {

std::string all_settings;

void set_one(std::string_view setting) {
  const std::size_t sign = std::min(setting.find('='), setting.size());
  std::string names;
  for (Limit* limit : {&vertices, &edges, &network, &digits, &line, &expansion, &unpacked, &cases,
                       &named, &degree, &depth, &work}) {
    names.append(names.empty() ? "" : ", ").append(limit->name);
    if (sign == setting.size() || setting.substr(0, sign) != limit->name) continue;
    const mpq_class value = parse_number(setting.substr(sign + 1)).value_or(0);
    if (value < 1 || value > limit->ceiling || value.get_den() != 1) {
      throw InputError(mention("limit", limit->name) + " takes a whole number from 1 to " +
                       std::to_string(limit->ceiling));
    }
    limit->value = value.get_num().get_si();
    return;
  }
  throw InputError(mention("limit") + " takes NAME=N, not " + excerpt(setting) +
                   "; the names are " + names);
}

}  // namespace

std::string Limit::text() const {
  return "the limit of " + std::to_string(value) + " " + std::string(unit) + " (" +
         mention("limit", std::string(name) + "=N") + " raises it)";
}

void set(std::string_view settings) {
  for (std::size_t start = 0, end = 0; start <= settings.size(); start = end + 1) {
    end = std::min(settings.find(',', start), settings.size());
    set_one(settings.substr(start, end - start));
  }
  all_settings.append(all_settings.empty() ? "" : ",").append(settings);
}

const std::string& changes() { return all_settings; }

}  // namespace clustercert::limits
