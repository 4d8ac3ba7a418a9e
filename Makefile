# Shortcuts around CMake. Each target that builds first installs the packages that are missing.

BUILD ?= build
JOBS ?= $(shell nproc)
BIN := $(BUILD)/bin

.PHONY: all packages configure demo test lint format fuzz sanitize proofs audit bench bench-rounding bench-quadratic clean

all: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target clustercert clustercert-verify

packages:
	@.ci/install-packages build

configure: packages
	cmake -S . -B $(BUILD) $(CMAKE_FLAGS)

demo: all
	$(BIN)/clustercert solve instances/karate.gr -o $(BUILD)/karate.cert
	$(BIN)/clustercert-verify instances/karate.gr $(BUILD)/karate.cert

test: configure
	cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) --output-on-failure --parallel $(JOBS)

lint: configure
	@.ci/install-packages lint
	.ci/lint $(BUILD)

format:
	@.ci/install-packages lint
	find core certify verify instances -name '*.[ch]pp' -exec clang-format -i {} +

FUZZ_FLAGS ?= -max_total_time=1200
fuzz: packages
	.ci/sanitize $(BUILD) fuzz $(FUZZ_FLAGS)

sanitize: packages
	.ci/sanitize $(BUILD) tests

proofs: all
	proofs/regenerate $(BIN)

audit: all
	$(BIN)/clustercert-verify --audit proofs/MANIFEST --junit $(BUILD)/audit.xml

bench-rounding: all
	certify/bench/rounding.py proofs --bin $(BIN)

bench-quadratic: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target bench_quadratic
	$(BUILD)/bench/bench_quadratic

bench: all
	$(if $(DATA),,$(error name a folder of graphs: make bench DATA=folder))
	certify/bench/bench.py "$(DATA)" --bin $(BIN) --table $(BUILD)/bench.csv $(BENCH_FLAGS)

clean:
	rm -rf $(BUILD)
