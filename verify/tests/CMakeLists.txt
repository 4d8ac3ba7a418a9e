clustercert_test(verify_test
  SOURCES audit_test.cpp certificates.cpp claims.cpp mutants.cpp mutation_test.cpp
          parts_soundness_test.cpp parts_test.cpp questions_test.cpp random_packings.cpp
          random_packings_test.cpp rounding_test.cpp rules_test.cpp soundness_test.cpp
          trees_test.cpp
  LIBRARIES clustercert_verify)
add_dependencies(verify_test clustercert clustercert-verify)
