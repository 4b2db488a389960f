# Lets test_exact_limits.c keep its failing allocations away from CaDiCaL.
$(BUILD)/tests/core/test_exact_limits: TEST_LIBS += -Wl,--wrap=ccadical_set_learn
