# Regression tracking. docs/ci.md describes the rules.
BASELINE ?= results/baseline
REGRESS_CONFIG ?= configs/regress.json
RACE_CONFIG ?= configs/regress-time.json
# The suite is run afresh each time, in the build folder, so it replaces nobody's results.
SUITE := $(BUILD)/regress

.PHONY: regress forget-verdict run-suite baseline trend
run-suite: $(BENCH)
	@$(RM) -r $(SUITE)
	@$(RUN) --out $(SUITE) $(call quote,$(REGRESS_CONFIG)) >/dev/null

# If the gate then stops early, the last summary cannot pass for this one.
forget-verdict:
	@$(RM) $(RESULTS)/regress.md

regress: forget-verdict run-suite | $(if $(BASE),needs-time) ## compare a fixed suite with results/baseline; BASE=REV also times that revision
	@mkdir -p $(RESULTS)
	@MAKE=$(call quote,$(MAKE)) tests/regress/regress.sh $(BENCH) $(BASELINE) $(SUITE) \
		$(RESULTS)/regress.md $(call quote,$(RACE_CONFIG)) $(call quote,$(BASE))

baseline: run-suite ## accept the suite's present results as results/baseline
	@mkdir -p $(BASELINE)
	@cd $(SUITE) && cp meta.json runs.jsonl runs.csv summary.json summary.csv $(abspath $(BASELINE))
	@echo "Commit $(BASELINE) to keep it."

trend: | needs-plot ## plot counts and times over the baseline's git history
	@tests/regress/trend.sh $(BASELINE) $(RESULTS)/trend
