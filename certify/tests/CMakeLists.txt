clustercert_test(certify_test
  SOURCES candidates_test.cpp command_line_test.cpp dual_proof_test.cpp failures_test.cpp families_test.cpp
          long_run_test.cpp network_test.cpp
          one_round_test.cpp rounding_proof_test.cpp rounding_test.cpp rule_test.cpp
          separation_test.cpp solve_test.cpp support.cpp
  LIBRARIES clustercert_certify clustercert_instances clustercert_verify)
add_dependencies(certify_test clustercert clustercert-verify)
if(CLUSTERCERT_MPI)
  target_compile_definitions(certify_test PRIVATE CLUSTERCERT_MPIRUN="${MPIEXEC_EXECUTABLE}")
endif()
