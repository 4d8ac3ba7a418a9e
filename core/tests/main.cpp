#define BOOST_TEST_MODULE clustercert
#include <boost/test/unit_test.hpp>
