# The speed of the heuristics, for docs/results.md. `make speed QUICK=1` takes a sample.
SPEED := $(BUILD)/tests/speed

$(SPEED)/ratios $(SPEED)/scaling: %: %.o $(SPEED)/measure.o $(CORE_OBJECTS)
	$(if $(V),,@echo link $@;) $(LINK) -o $@ $^ $(HARNESS_LIBS)

.PHONY: speed speed-plot
speed: $(SPEED)/ratios $(BENCH) ## time the tuned heuristics against the plain ones; QUICK=1 samples
	@fhcp=$$($(BENCH) fetch fhcp) && tsplib=$$($(BENCH) fetch tsplib) && \
		$< $(if $(filter 1,$(QUICK)),--quick) "$$fhcp" "$$tsplib"

speed-plot: $(SPEED)/scaling | needs-plot ## measure and redraw docs/scaling.svg
	$< > $(SPEED)/scaling.csv
	gnuplot -e "data='$(SPEED)/scaling.csv'; picture='docs/scaling.svg'" plots/scaling.gp
