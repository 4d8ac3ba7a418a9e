pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
pkg_check_modules(LZMA REQUIRED IMPORTED_TARGET liblzma)
find_package(ZLIB REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(nlohmann_json REQUIRED)

add_library(clustercert_core STATIC
  byte_source.cpp
  clustering_file.cpp
  decompression.cpp
  digest.cpp
  dual_file.cpp
  encoding.cpp
  formats/cplib.cpp
  formats/edge_doubts.cpp
  formats/edge_layout.cpp
  formats/edge_list.cpp
  formats/heavy_pairs.cpp
  formats/interner.cpp
  formats/label_collector.cpp
  formats/listed_graph.cpp
  formats/matrix_market.cpp
  formats/metis.cpp
  formats/pace.cpp
  formats/weight_grid.cpp
  formats/weights.cpp
  instance.cpp
  instance_file.cpp
  labels.cpp
  limits.cpp
  line_reader.cpp
  number_text.cpp
  output_file.cpp
  primal_file.cpp
  report.cpp
  rounding_rule.cpp
  seed_file.cpp
  summary.cpp
  table_reader.cpp
  table_row.cpp
  text.cpp)
target_include_directories(clustercert_core PUBLIC ${PROJECT_SOURCE_DIR} include)
target_compile_definitions(clustercert_core PUBLIC CLUSTERCERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(clustercert_core
  PUBLIC clustercert::gmp
  PRIVATE PkgConfig::MPFR PkgConfig::LZMA PkgConfig::ZSTD ZLIB::ZLIB OpenSSL::Crypto nlohmann_json::nlohmann_json)
clustercert_warnings(clustercert_core)

find_package(CLI11 REQUIRED)
add_library(clustercert_program STATIC EXCLUDE_FROM_ALL options.cpp program.cpp self_description.cpp)
target_link_libraries(clustercert_program PUBLIC clustercert_core PRIVATE CLI11::CLI11)
clustercert_warnings(clustercert_program)

if(CLUSTERCERT_TESTS)
  add_subdirectory(tests)
endif()
