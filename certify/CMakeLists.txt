pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)
find_package(TBB REQUIRED)
# FLINT 2 ships no pkg-config file.
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)

set(default_rule_file ${PROJECT_SOURCE_DIR}/proofs/mixture-1.3394.json)
file(READ ${default_rule_file} DEFAULT_RULE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${default_rule_file})
configure_file(built_in_rules.hpp.in ${PROJECT_BINARY_DIR}/generated/certify/built_in_rules.hpp @ONLY)

add_library(clustercert_certify
  bernstein/bernstein_form.cpp
  bernstein/inequalities.cpp
  bernstein/multivariate.cpp
  bernstein/obligations.cpp
  bernstein/rounding_proof.cpp
  bernstein/subdivision.cpp
  certificate.cpp
  cluster/local_search.cpp
  cluster/polynomial_sign.cpp
  cluster/rounding.cpp
  cluster/rule.cpp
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
  primal_file.cpp
  solve.cpp
  weight_matrix.cpp)
target_include_directories(clustercert_certify PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_include_directories(clustercert_certify SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
target_compile_options(clustercert_certify PRIVATE -fopenmp-simd -fno-math-errno -fno-trapping-math)
target_link_libraries(clustercert_certify
  PUBLIC clustercert_core TBB::tbb
  PRIVATE PkgConfig::OPENBLAS PkgConfig::CLP ${FLINT_LIBRARY})
clustercert_warnings(clustercert_certify)

add_executable(clustercert
  cli/command.cpp
  cli/main.cpp
  cli/prove_rounding.cpp
  cli/round.cpp
  cli/solve.cpp
  cli/status_line.cpp)
target_link_libraries(clustercert PRIVATE clustercert_certify clustercert_program)
clustercert_warnings(clustercert)

if(CLUSTERCERT_TESTS)
  add_subdirectory(tests)
endif()
