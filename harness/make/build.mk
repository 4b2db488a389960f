# Compiling. SANITIZE=1 builds under ASan and UBSan in a folder of its own; WERROR=1 makes
# warnings errors.
ifeq ($(SANITIZE),1)
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
else
BUILD ?= build
CFLAGS ?= -O2 -g
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla \
	$(if $(filter 1,$(WERROR)),-Werror)
LANGUAGE := -std=c11 -D_GNU_SOURCE -Icore -Iharness -Itests
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS)
LINK = $(CC) $(CFLAGS) $(SANITIZERS) $(LDFLAGS)
CORE_LIBS := -lcadical -lstdc++ -lz -lm
HARNESS_LIBS := -ljansson -lmd $(CORE_LIBS)

CORE_SOURCES := $(sort $(shell find core -name '*.c'))
HARNESS_SOURCES := $(sort $(shell find harness -name '*.c'))
CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o)
HARNESS_OBJECTS := $(HARNESS_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY := $(BUILD)/libuhc.a
BENCH := $(BUILD)/bench

.PHONY: all clean
all: $(BENCH) $(LIBRARY) ## build build/bench and build/libuhc.a

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(LIBRARY): $(CORE_OBJECTS)
	$(RM) $@
	$(AR) rcs $@ $^

$(BENCH): $(HARNESS_OBJECTS) $(CORE_OBJECTS)
	$(LINK) -o $@ $^ $(HARNESS_LIBS)

clean: ## remove what was compiled; results and downloads stay
	$(RM) -r build

-include $(shell find $(BUILD)/core $(BUILD)/harness $(BUILD)/tests -name '*.d' 2>/dev/null)
