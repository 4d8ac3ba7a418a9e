clustercert_test(verify_test
  SOURCES certificates.cpp mutation_test.cpp rules_test.cpp soundness_test.cpp
  LIBRARIES clustercert_verify)
add_dependencies(verify_test clustercert clustercert-verify)
