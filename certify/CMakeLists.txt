pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
find_package(TBB REQUIRED)
find_package(cereal REQUIRED)
find_package(Boost REQUIRED CONFIG)
# FLINT 2 ships no pkg-config file.
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
option(CLUSTERCERT_MPI "Let solve spread over the ranks of Open MPI's mpirun" ${MPI_FOUND})
if(CLUSTERCERT_MPI AND NOT MPI_FOUND)
  message(FATAL_ERROR "CLUSTERCERT_MPI needs Open MPI")
endif()

set(default_rule_file ${PROJECT_SOURCE_DIR}/proofs/mixture-1.3368.json)
set(seeded_rule_file ${PROJECT_SOURCE_DIR}/proofs/seeded-1.3659.json)
file(READ ${default_rule_file} DEFAULT_RULE)
file(READ ${seeded_rule_file} SEEDED_RULE)
file(READ ${PROJECT_SOURCE_DIR}/proofs/paper-1.3865.json PAPER_RULE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${default_rule_file} ${seeded_rule_file})
configure_file(built_in_rules.hpp.in ${PROJECT_BINARY_DIR}/generated/certify/built_in_rules.hpp @ONLY)

add_library(clustercert_certify STATIC
  basis_rounding.cpp
  bernstein/bernstein_form.cpp
  bernstein/inequalities.cpp
  bernstein/multivariate.cpp
  bernstein/obligations.cpp
  bernstein/rounding_proof.cpp
  bernstein/sampled_slack.cpp
  bernstein/subdivision.cpp
  branch/branch_and_price.cpp
  branch/fractional_solution.cpp
  branch/subproblem.cpp
  certificate.cpp
  cluster/contraction.cpp
  cluster/fusion.cpp
  cluster/insertion.cpp
  cluster/kernighan_lin.cpp
  cluster/local_search.cpp
  cluster/multilevel.cpp
  cluster/polynomial_sign.cpp
  cluster/recombination.cpp
  cluster/rounding.cpp
  cluster/rule.cpp
  coarsening.cpp
  component_solver.cpp
  components.cpp
  dense_method.cpp
  dual/cheap_search.cpp
  dual/dual_proof.cpp
  dual/node.cpp
  dual/ordered_instance.cpp
  dual/pivot_job.cpp
  dual/pivot_search.cpp
  dual/positive_part.cpp
  dual/prover.cpp
  dual/relaxation.cpp
  dual/size_bound.cpp
  dual/squares_leaf.cpp
  dual/triangles.cpp
  dual/universe.cpp
  ellipsoid_route.cpp
  incumbent.cpp
  linear_algebra.cpp
  lp/column_generation.cpp
  lp/column_pool.cpp
  lp/exact_solution.cpp
  lp/exact_system.cpp
  lp/incidence.cpp
  lp/interior_point.cpp
  lp/neighbor_sets.cpp
  lp/pricing.cpp
  lp/proximal.cpp
  lp/simplex.cpp
  lp/tabu_search.cpp
  methods/packing/closing.cpp
  methods/packing/cycle_search.cpp
  methods/packing/fractional_packing.cpp
  methods/packing/guided_clustering.cpp
  methods/packing/ledger.cpp
  methods/packing/packing_method.cpp
  methods/packing/pair_graph.cpp
  methods/packing/spot_lp.cpp
  methods/packing/spot_tree.cpp
  methods/packing/star_search.cpp
  network/network_clustering.cpp
  network/network_lp.cpp
  network/network_method.cpp
  network/network_order.cpp
  network/pricing_job.cpp
  network/sparse_primal.cpp
  objective.cpp
  parallel/loop.cpp
  prices_to_prove.cpp
  proof/packing.cpp
  proof/packing_bounds.cpp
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
  solver/rounded_pivots.cpp
  weight_matrix.cpp
  whole_solver.cpp)
target_include_directories(clustercert_certify PUBLIC api/include PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_include_directories(clustercert_certify SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
set(fast_loops -fopenmp-simd -fno-math-errno -fno-trapping-math)
target_compile_options(clustercert_certify PRIVATE ${fast_loops})
target_link_libraries(clustercert_certify
  PUBLIC clustercert_core TBB::tbb
  PRIVATE Boost::headers cereal::cereal PkgConfig::MPFR PkgConfig::OPENBLAS PkgConfig::CLP ${FLINT_LIBRARY})
clustercert_warnings(clustercert_certify)

add_library(clustercert_search STATIC
  search/barrier.cpp
  search/draft.cpp
  search/exact_rule.cpp
  search/master.cpp
  search/moments.cpp
  search/pricing.cpp
  search/quasi_newton.cpp
  search/reshaping.cpp
  search/rule_search.cpp
  search/tight_points.cpp)
target_compile_options(clustercert_search PRIVATE ${fast_loops} INTERFACE -fopenmp-simd)
target_link_libraries(clustercert_search PUBLIC clustercert_certify)
clustercert_warnings(clustercert_search)

add_subdirectory(api)

add_executable(clustercert
  cli/command.cpp
  cli/generate.cpp
  cli/main.cpp
  cli/memory_cap.cpp
  cli/prove_rounding.cpp
  cli/round.cpp
  cli/search_rounding.cpp
  cli/separation.cpp
  cli/solve.cpp
  cli/status_line.cpp)
target_link_libraries(clustercert PRIVATE clustercert_api clustercert_program)
clustercert_install_program(clustercert)
clustercert_warnings(clustercert)

if(CLUSTERCERT_MPI)
  target_sources(clustercert PRIVATE mpi/helper.cpp mpi/launch.cpp mpi/leader.cpp mpi/messages.cpp)
  target_link_libraries(clustercert PRIVATE MPI::MPI_CXX)
else()
  target_sources(clustercert PRIVATE mpi/no_mpi.cpp)
endif()

if(CLUSTERCERT_PYTHON)
  add_subdirectory(python)
endif()
if(CLUSTERCERT_TESTS)
  add_executable(bench_quadratic bench/quadratic.cpp)
  target_link_libraries(bench_quadratic PRIVATE clustercert_certify)
  set_target_properties(bench_quadratic PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
  clustercert_warnings(bench_quadratic)
  add_subdirectory(tests)
endif()
