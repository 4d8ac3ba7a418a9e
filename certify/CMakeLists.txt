pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
find_package(TBB REQUIRED)
find_package(Boost REQUIRED CONFIG)
# FLINT 2 ships no pkg-config file.
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)

set(default_rule_file ${PROJECT_SOURCE_DIR}/proofs/mixture-1.3394.json)
set(seeded_rule_file ${PROJECT_SOURCE_DIR}/proofs/seeded-1.378.json)
file(READ ${default_rule_file} DEFAULT_RULE)
file(READ ${seeded_rule_file} SEEDED_RULE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${default_rule_file} ${seeded_rule_file})
configure_file(built_in_rules.hpp.in ${PROJECT_BINARY_DIR}/generated/certify/built_in_rules.hpp @ONLY)

add_library(clustercert_certify
  bernstein/bernstein_form.cpp
  bernstein/inequalities.cpp
  bernstein/multivariate.cpp
  bernstein/obligations.cpp
  bernstein/rounding_proof.cpp
  bernstein/subdivision.cpp
  branch/branch_and_price.cpp
  branch/fractional_solution.cpp
  branch/subproblem.cpp
  certificate.cpp
  cluster/insertion.cpp
  cluster/local_search.cpp
  cluster/polynomial_sign.cpp
  cluster/rounding.cpp
  cluster/rule.cpp
  coarsening.cpp
  component_solver.cpp
  components.cpp
  dual/cheap_search.cpp
  dual/dual_proof.cpp
  dual/node.cpp
  dual/pivot_order.cpp
  dual/pivot_search.cpp
  dual/positive_part.cpp
  dual/relaxation.cpp
  dual/size_bound.cpp
  dual/squares_leaf.cpp
  dual/triangles.cpp
  dual/universe.cpp
  linear_algebra.cpp
  lp/column_generation.cpp
  lp/column_pool.cpp
  lp/exact_solution.cpp
  lp/exact_system.cpp
  lp/incidence.cpp
  lp/interior_point.cpp
  lp/pricing.cpp
  lp/proximal.cpp
  lp/simplex.cpp
  lp/tabu_search.cpp
  objective.cpp
  prices_to_prove.cpp
  primal_file.cpp
  separate/box_search.cpp
  separate/cut_decomposition.cpp
  separate/dense_quadratic.cpp
  separate/ellipsoid.cpp
  separate/ellipsoid_method.cpp
  separate/extreme_regimes.cpp
  separate/lagrangian.cpp
  separate/localization.cpp
  separate/min_ratio.cpp
  separate/recovery.cpp
  separate/separator.cpp
  solve.cpp
  weight_matrix.cpp)
target_include_directories(clustercert_certify PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_include_directories(clustercert_certify SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
target_compile_options(clustercert_certify PRIVATE -fopenmp-simd -fno-math-errno -fno-trapping-math)
target_link_libraries(clustercert_certify
  PUBLIC clustercert_core TBB::tbb
  PRIVATE Boost::headers PkgConfig::MPFR PkgConfig::OPENBLAS PkgConfig::CLP ${FLINT_LIBRARY})
clustercert_warnings(clustercert_certify)

add_executable(clustercert
  cli/command.cpp
  cli/generate.cpp
  cli/insert.cpp
  cli/main.cpp
  cli/min_ratio.cpp
  cli/prove_rounding.cpp
  cli/round.cpp
  cli/separate.cpp
  cli/separation_request.cpp
  cli/solve.cpp
  cli/status_line.cpp)
target_link_libraries(clustercert PRIVATE clustercert_certify clustercert_instances clustercert_program)
clustercert_warnings(clustercert)

add_executable(bench_quadratic bench/quadratic.cpp)
target_link_libraries(bench_quadratic PRIVATE clustercert_certify)
set_target_properties(bench_quadratic PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
clustercert_warnings(bench_quadratic)

if(CLUSTERCERT_TESTS)
  add_subdirectory(tests)
endif()
