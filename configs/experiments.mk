# The experiments of configs/. SAMPLES=N runs at most N graphs of each series, JOBS=N
# limits the runs at a time, and RESULTS=DIR moves the results.
RESULTS ?= results
PAPER_RUNS := n20 n500 runtime tsplib fhcp theory
BEYOND_RUNS := beyond-n500 beyond-fhcp
NETWORK_RUNS := transit transit-paths roads
CERTIFY_RUNS := certify certify-networks
PLOTS := $(wildcard plots/*) $(wildcard results/paper/*.csv)
finished = $(1:%=$(RESULTS)/%/summary.json)

# One experiment at a time, even under make -j, so that none disturbs another's times.
RUN = flock $(BUILD)/experiment.lock $(BENCH) run --set-aside $(if $(JOBS),--jobs $(JOBS))

SAMPLES_FLAG := $(if $(SAMPLES),--samples $(SAMPLES),all)
$(eval $(call remember,$(BUILD)/samples,SAMPLES_FLAG))
$(call finished,n20 n500 runtime theory beyond-n500 $(NETWORK_RUNS) $(CERTIFY_RUNS)): $(BUILD)/samples
$(call finished,tsplib): instances/tsplib.json | needs-time
$(call finished,fhcp beyond-fhcp): instances/fhcp.json
$(call finished,theory): instances/trees.s6 instances/connected.g6
$(call finished,beyond-fhcp): configs/solvers/hamheuristic.sh | needs-nauty
$(call finished,transit transit-paths certify-networks): instances/transit.json
$(call finished,roads certify-networks): instances/roads.json

# Each road network takes its whole minute, so a sample of any size has just one.
$(call finished,roads): private SAMPLES_FLAG := $(if $(SAMPLES),--samples 1,all)

# The runtime figure plots the runs of the N = 500 tables. Made together, they are run once.
ifneq ($(filter reproduce,$(MAKECMDGOALS)),)
$(call finished,runtime): private RUN += --reuse $(RESULTS)/n500
$(call finished,runtime): | $(call finished,n500)
endif

# --check fetches the graphs. Where they cannot be had, the targets that gather several experiments
# go on without them.
reproduce beyond certify: WITHOUT_GRAPHS := skip
.PRECIOUS: $(call finished,%)
$(call finished,%): configs/%.json $(FINGERPRINT) | $(BENCH) needs-plot
	@$(BENCH) run --check $(filter-out all,$(SAMPLES_FLAG)) $< >/dev/null; status=$$?; \
	if [ $$status = 0 ]; then $(RUN) $(filter-out all,$(SAMPLES_FLAG)) --out $(@D) $< >/dev/null; \
	elif [ $$status-$(WITHOUT_GRAPHS) = 3-skip ]; then echo "The tables of $* are missing." >&2; \
	else exit $$status; fi

ALL_RUNS := $(PAPER_RUNS) $(BEYOND_RUNS) $(NETWORK_RUNS) $(CERTIFY_RUNS)
REPORT_ALL = flock $(BUILD)/experiment.lock $(BENCH) report --paper --out $(RESULTS) \
	$$(for run in $(ALL_RUNS:%=$(RESULTS)/%); do [ ! -f $$run/summary.json ] || echo $$run; done)

# A report of all the experiments, if there is one, must not go on showing this one's earlier runs.
HAS_REPORT := $(wildcard $(RESULTS)/report.html)
$(RESULTS)/%/report.html: $(call finished,%) $(PLOTS) | $(BENCH) needs-plot
	@$(BENCH) report $(@D)
	@$(if $(HAS_REPORT),$(REPORT_ALL) >/dev/null)

$(RESULTS)/report.html: $(wildcard $(call finished,$(ALL_RUNS))) $(PLOTS) | $(BENCH) needs-plot
	@$(REPORT_ALL)

.PHONY: reproduce theory beyond networks certify table-n20 table-n500 figure-runtime table-tsplib table-fhcp
reproduce: $(call finished,$(PAPER_RUNS)) ## every table and figure of the paper, in results/report.html
theory: $(call finished,theory) ## add the paper's theory, checked by machine, to the report
beyond: $(call finished,$(BEYOND_RUNS)) ## add proven optima and the FHCP contest to the report
networks: $(call finished,$(NETWORK_RUNS)) ## add proofs and gaps on transit and road networks to the report
certify: $(call finished,$(CERTIFY_RUNS)) ## add optima with stored and checked proofs to the report

# A second make sees which experiments have results by now.
reproduce theory beyond networks certify:
	@$(MAKE) --silent --no-print-directory $(RESULTS)/report.html
	@echo "Open $(RESULTS)/report.html"

show = @for name in $2; do echo; echo $(RESULTS)/$1/tables/$$name.md; cat $(RESULTS)/$1/tables/$$name.md; done

table-n20: $(RESULTS)/n20/report.html ## the heuristics against the DP at N = 20
	$(call show,n20,n20 n20-excess)
table-n500: $(RESULTS)/n500/report.html ## both N = 500 tables
	$(call show,n500,n500-unbounded n500-fast)
figure-runtime: $(RESULTS)/runtime/report.html ## runtime against average degree
	@echo $(RESULTS)/runtime/figures/runtime.svg
table-tsplib: $(RESULTS)/tsplib/report.html ## the nine TSPLIB graphs, timed with hyperfine
	$(call show,tsplib,tsplib)
table-fhcp: $(RESULTS)/fhcp/report.html ## FHCP graphs 1 to 100, and the totals for 1 to 250
	$(call show,fhcp,fhcp fhcp-totals)

.PHONY: overhead
overhead: $(BENCH) | needs-time ## the harness's cost for one run of a built-in solver
	@hyperfine --shell=none --runs=5 --prepare='rm -rf $(BUILD)/overhead' \
		'$(BENCH) run --jobs 1 --out $(BUILD)/overhead configs/overhead.json'
	@echo "That is for 100,000 runs, so each second is 10 µs for one."

SHARDS ?= 16
# $(value) and unexport keep make from expanding a $ in a user's path.
unexport CONFIG OUT
.PHONY: cluster
cluster: $(BENCH) ## run CONFIG=FILE as a Slurm job array; also takes SHARDS, OUT and SBATCH_FLAGS
	$(if $(value CONFIG),,$(error say which experiment, as in: make cluster CONFIG=configs/fhcp-all.json))
	@harness/scripts/cluster.sh submit $(BENCH) $(call quote,$(value CONFIG)) \
		$(call quote,$(value OUT)) $(call quote,$(SHARDS)) $(SBATCH_FLAGS)
