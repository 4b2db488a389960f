# Packages. A target that needs a group of harness/scripts/packages.sh waits for needs-GROUP.
PACKAGES = CC=$(call quote,$(CC)) CPPFLAGS=$(call quote,$(CPPFLAGS)) harness/scripts/packages.sh
AFTER_SETUP := $(filter setup,$(MAKECMDGOALS))

# Python is for the tests alone, so `make setup reproduce` goes without it.
WITHOUT_TESTS := $(if $(filter test,$(MAKECMDGOALS)),,$(filter-out setup,$(MAKECMDGOALS)))

.PHONY: setup help
setup: ## install the Debian packages that are missing, through sudo unless root
	@$(PACKAGES) install setup build plot time fetch nauty test $(if $(WITHOUT_TESTS),,python)

$(BUILD)/has-packages: | $(AFTER_SETUP)
	@$(PACKAGES) check build
	@mkdir -p $(@D) && touch $@

needs-%: FORCE | $(AFTER_SETUP)
	@$(PACKAGES) check $(subst -, ,$*)

help: ## list these targets
	@grep -hE '^[a-z0-9-]+:.* ## ' $(filter-out %.d,$(MAKEFILE_LIST)) | \
		awk -F ':.* ## ' '{printf "  %-16s%s\n", $$1, $$2}'
