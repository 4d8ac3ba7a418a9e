#include <boost/test/unit_test.hpp>
#include <random>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/program/summary.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_CASE(numbers_are_read_exactly_in_base_ten) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"010", "10"},      {"-6/4", "-3/2"},  {"0.1", "1/10"},  {"+.5", "1/2"},
      {"1e-3", "1/1000"}, {"2.50E2", "250"}, {"1/010", "1/10"}};
  for (const auto& [text, value] : cases)
    BOOST_TEST(parse_number(text).value_or(-1).get_str() == value);
}

BOOST_AUTO_TEST_CASE(the_short_way_with_decimals_gives_what_the_general_way_does) {
  std::mt19937_64 random(28);
  int taken = 0;
  for (int round = 0; round < 20'000; ++round) {
    std::string text = std::string(random() % 9, '0') + std::to_string(random() >> random() % 64) +
                       std::string(random() % 3, '0');
    if (random() % 4 != 0) text.insert(random() % (text.size() + 1), ".");
    if (random() % 2 == 0) text.insert(0, "-");
    mpq_class value(7, 3);
    if (!parse_short_decimal(text, value)) continue;
    ++taken;
    BOOST_TEST_REQUIRE(value.get_str() == parse_number(text).value().get_str(), text);
  }
  BOOST_TEST(taken > 10'000);
  mpq_class value;
  for (const char* text : {"", "-", ".", "1.2.3", "--1", "1e3", "18446744073709551616"})
    BOOST_TEST(!parse_short_decimal(text, value), text);
}

BOOST_AUTO_TEST_CASE(what_gmp_would_misread_is_no_number) {
  for (const char* text :
       {"", "-", "1/0", "1/-2", "1 2", "0x10", "1/2/3", ".", "1e", "nan", "1,5"}) {
    BOOST_TEST(!parse_number(text), text);
    BOOST_TEST(!parse_fraction(text), text);
  }
  BOOST_TEST(!parse_fraction("0.5"));
  BOOST_TEST(!parse_int64("9223372036854775808"));
  BOOST_CHECK_THROW(parse_integer(std::string(1'000'000, '9')), InputError);
  BOOST_CHECK_THROW(parse_number("1e999999999"), InputError);
}

BOOST_AUTO_TEST_CASE(decimals_lie_on_the_side_asked_for) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 500; ++round) {
    const mpq_class value = mpq_class(static_cast<long>(random())) / (random() % 100'000 + 1);
    const mpq_class below = parse_number(decimal_text(value, 4, Rounding::kDown)).value();
    const mpq_class above = parse_number(decimal_text(value, 4, Rounding::kUp)).value();
    BOOST_TEST((below <= value && value <= above && above - below <= mpq_class(1, 10'000)));
  }
  BOOST_TEST(decimal_text(mpq_class(1, 10), 4, Rounding::kUp) == "0.1");
  BOOST_TEST(gap_text(3, 2) == "33.334%");
}

BOOST_AUTO_TEST_CASE(the_ratio_is_one_for_zero_over_zero_and_null_over_zero) {
  const auto ratio = [](int cost, int bound) {
    Report report;
    report_bounds(report, {cost, bound, bound, cost}, cost == bound, InstanceFile(), {});
    return json_member(report.json_text(), "ratio");
  };
  BOOST_TEST(ratio(0, 0) == "1");
  BOOST_TEST(ratio(3, 0) == "null");
  BOOST_TEST(ratio(35, 30) == "7/6");
}

BOOST_AUTO_TEST_CASE(quoted_text_cannot_steer_a_terminal) {
  BOOST_TEST(!contains(excerpt("a\033[2Jb"), "\033"));
}

}  // namespace clustercert::testing
