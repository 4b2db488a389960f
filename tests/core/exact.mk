# Lets test_exact_limits.c fail CaDiCaL's own allocations.
$(BUILD)/tests/core/test_exact_limits: TEST_LIBS += -Wl,--wrap=_Znwm

.PHONY: test-threads
test-threads: ## run the tests that use threads under ThreadSanitizer
	@$(MAKE) --no-print-directory SANITIZE=thread test TESTS=threads
