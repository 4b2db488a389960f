# tests/core/test_*.c and tests/harness/test_*.c are cmocka programs. tests/cli/test_*.sh drive
# bench as a user does. `make test TESTS=name...` runs some of them: dp stands for test_dp.
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/core/test_*.c tests/harness/test_*.c))
ALL_TESTS := $(TEST_PROGRAMS) $(wildcard tests/cli/test_*.sh)
CHOSEN_TESTS := $(if $(TESTS),$(filter $(TESTS:%=\%/test_%) $(TESTS:%=\%/test_%.sh),$(ALL_TESTS)),$(ALL_TESTS))
.SECONDARY: $(TEST_SUPPORT) $(TEST_PROGRAMS:=.o)

# The wrappers let tests/support/allocation.c make any one allocation fail.
TEST_LIBS := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc -lcmocka

$(BUILD)/tests/core/test_%: $(BUILD)/tests/core/test_%.o $(TEST_SUPPORT) $(CORE_OBJECTS)
	$(if $(V),,@echo link $@;) $(LINK) -o $@ $^ $(TEST_LIBS) $(CORE_LIBS)

$(BUILD)/tests/harness/test_%: $(BUILD)/tests/harness/test_%.o $(TEST_SUPPORT) \
		$(filter-out %/main.o,$(HARNESS_OBJECTS)) $(CORE_OBJECTS)
	$(if $(V),,@echo link $@;) $(LINK) -o $@ $^ $(TEST_LIBS) $(HARNESS_LIBS)

.PHONY: test test-programs
test-programs: $(CHOSEN_TESTS) $(if $(filter %.sh,$(CHOSEN_TESTS)),$(BENCH)) \
	$(if $(filter %/test_python.sh,$(CHOSEN_TESTS)),$(PYTHON_PACKAGE))
test: test-programs | $(if $(TESTS),,needs-plot-time-fetch-python) ## run the tests; TESTS=name chooses some
	@BENCH=$(abspath $(BENCH)) tests/run.sh $(CHOSEN_TESTS)

$(TEST_SUPPORT) $(TEST_PROGRAMS:=.o): | needs-test-nauty

# FILES=... checks those files alone.
FILES ?= $(filter-out tests/data/%.py,$(shell find core harness tests configs \
	-name '*.[ch]' -o -name '*.cpp' -o -name '*.sh' -o -name '*.py')) \
	$(wildcard .ci/run .ci/*.sh setup.py)
# A quarter of the analyser's default budget for each function keeps CI within its time.
TIDY_FLAGS := -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=56000
.PHONY: lint format
lint: | needs-lint ## run clang-format, shellcheck, flake8, mypy and clang-tidy
	$(if $(filter %.c %.h %.cpp,$(FILES)),clang-format --dry-run --Werror $(filter %.c %.h %.cpp,$(FILES)))
	$(if $(filter %.sh %/run,$(FILES)),shellcheck --external-sources $(filter %.sh %/run,$(FILES)))
	$(if $(filter %.py,$(FILES)),flake8 --max-line-length 100 $(filter %.py,$(FILES)))
	$(if $(filter harness/%.py,$(FILES)),mypy --strict --cache-dir $(BUILD)/mypy harness/python/uhc)
	echo $(filter %.c,$(FILES)) | tr ' ' '\n' | \
		xargs -r -P "$$(nproc)" -I{} clang-tidy --quiet {} -- $(LANGUAGE) $(TIDY_FLAGS)
	$(if $(filter %.cpp,$(FILES)),clang-tidy --quiet $(filter %.cpp,$(FILES)) -- $(SHIM_LANGUAGE))

format: ## reformat the C files
	clang-format -i $(filter %.c %.h %.cpp,$(FILES))
