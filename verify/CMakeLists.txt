find_package(Threads REQUIRED)

add_library(clustercert_verify STATIC
  audit/audit.cpp
  audit/manifest.cpp
  bounds_claim.cpp
  certificate_reader.cpp
  cheap_rules.cpp
  dual_proof.cpp
  dual_vector.cpp
  kernel/lower_bounds.cpp
  kernel/packing.cpp
  kernel/pair_sums.cpp
  kernel/parts.cpp
  kernel/piece.cpp
  kernel/remainder.cpp
  node.cpp
  pair_tree.cpp
  passage_queue.cpp
  passage_text.cpp
  pivots.cpp
  primal.cpp
  question.cpp
  reductions.cpp
  rounding/barycentric.cpp
  rounding/polynomial.cpp
  rounding/rounding_answer.cpp
  rounding/rounding_claim.cpp
  rounding/rule_conditions.cpp
  rounding/slack.cpp
  rounding/subdivision.cpp
  separation_claims.cpp
  size_rule.cpp
  terms_rule.cpp)
target_link_libraries(clustercert_verify PUBLIC clustercert_core PRIVATE Threads::Threads)
clustercert_warnings(clustercert_verify)

add_executable(clustercert-verify main.cpp)
target_link_libraries(clustercert-verify PRIVATE clustercert_verify clustercert_program)
clustercert_warnings(clustercert-verify)
clustercert_install_program(clustercert-verify)

# These tests start from the solver's certificates.
if(CLUSTERCERT_TESTS AND CLUSTERCERT_SOLVER)
  add_subdirectory(tests)
endif()
if(CLUSTERCERT_TESTS OR CLUSTERCERT_FUZZ)
  add_subdirectory(fuzz)
endif()
