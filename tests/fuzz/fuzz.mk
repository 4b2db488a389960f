# One libFuzzer program for each reader, under ASan and UBSan. It needs clang.
FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= hcp dimacs graph6 sparse6 mtx edges csv graphml gexf gml dot json pajek tntp sif lgl \
	metis adjlist matrix pairs detect walk proof solver
FUZZ := build/fuzz
FUZZ_COMPILE := clang $(LANGUAGE) $(WARNINGS) -O2 -g -fsanitize=address,undefined \
	-fno-sanitize-recover=all
FUZZ_SOURCES := $(filter core/formats/% core/support/% harness/checker/%,$(CORE_SOURCES)) \
	$(addprefix core/graph/,graph.c attributes.c walk.c check.c traversals.c) tests/fuzz/fuzz.c
FUZZ_OBJECTS := $(FUZZ_SOURCES:%.c=$(FUZZ)/%.o)
FUZZ_LINK = $(FUZZ_COMPILE) -fsanitize=fuzzer -Wl,--wrap=uhc_array -o $@ $^ -lexpat -lutf8proc -lz -ldl -lm
.SECONDARY: $(FUZZ_OBJECTS) $(patsubst %,$(FUZZ)/fuzz_%,$(filter-out solver,$(FUZZ_TARGETS)))

$(FUZZ_OBJECTS): $(FUZZ)/%.o: %.c | needs-fuzz
	@mkdir -p $(@D)
	$(FUZZ_COMPILE) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

$(FUZZ)/fuzz_walk $(FUZZ)/fuzz_proof: $(FUZZ)/%: tests/fuzz/%.c $(FUZZ_OBJECTS)
	$(FUZZ_LINK)

$(FUZZ)/fuzz_%: tests/fuzz/fuzz_graph.c $(FUZZ_OBJECTS)
	$(FUZZ_LINK) $(if $(filter detect,$*),,-DFUZZ_FORMAT='"$*"')

# The corpus grows from run to run. An input that fails is saved beside it.
fuzz-%: $(FUZZ)/fuzz_%
	@mkdir -p $(FUZZ)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=1024 -timeout=60 -dict=tests/fuzz/words.dict \
		-artifact_prefix=$(FUZZ)/$*- $(FUZZ)/corpus/$* tests/data/inputs tests/data/forms \
		tests/data/more-forms tests/fuzz/seeds \
		>$(FUZZ)/$*.log 2>&1 || { tail -n 60 $(FUZZ)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(FUZZ)/$*.log)"

# The solver's differential fuzzer starts at a new seed each time, and names the seed that fails.
FUZZ_SEED ?= $(shell date +%s)000
fuzz-solver:
	@$(MAKE) --no-print-directory SANITIZE=1 build/sanitize/tests/core/test_differential
	FUZZ_SEED=$(FUZZ_SEED) FUZZ_SECONDS=$(FUZZ_SECONDS) build/sanitize/tests/core/test_differential

.PHONY: fuzz fuzz-solver
fuzz: $(FUZZ_TARGETS:%=fuzz-%) ## fuzz each reader and the solver for FUZZ_SECONDS (600); -j runs them at once

-include $(wildcard $(FUZZ_OBJECTS:.o=.d))
