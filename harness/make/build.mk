# Compiling. SANITIZE=1 builds under ASan and UBSan, and SANITIZE=thread under TSan, each in a
# folder of its own; WERROR=1 makes warnings errors; V=1 shows the commands.
ifeq ($(SANITIZE),1)
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
else ifeq ($(SANITIZE),thread)
BUILD ?= build/thread
CFLAGS ?= -O1 -g
SANITIZERS := -fsanitize=thread
else
BUILD ?= build
CFLAGS ?= -O2 -g
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla \
	$(if $(filter 1,$(WERROR)),-Werror)
LANGUAGE := -std=c11 -D_GNU_SOURCE -Icore -Iharness -Itests
# The library can go into a shared object, and exports only what uhc.h declares.
CODE := -fPIC -fvisibility=hidden -fno-semantic-interposition
# Fused multiply-adds round differently, which would make results depend on the processor.
CODE += -ffp-contract=off
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CODE) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS)
SHIM_LANGUAGE := -std=c++14 -Icore
# The header must match the library, so one that belongs to a folder in LDFLAGS comes first.
SHIM_LANGUAGE += $(patsubst %/cadical.hpp,-isystem %,$(wildcard $(foreach folder,\
	$(patsubst -L%,%,$(filter -L%,$(LDFLAGS))),$(folder)/../include/cadical.hpp $(folder)/../src/cadical.hpp)))
COMPILE_SHIM = $(CC) $(SHIM_LANGUAGE) $(filter-out %-prototypes,$(WARNINGS)) $(CODE) $(CPPFLAGS) \
	$(CFLAGS) $(SANITIZERS)
OBJCOPY ?= objcopy
LINK = $(CC) -pthread $(CFLAGS) $(SANITIZERS) $(LDFLAGS)
CORE_LIBS := -lcadical -lstdc++ -lexpat -lutf8proc -lz -ldl -lm -pthread
# Each shared library adds to the start of every timed run, the C++ runtime a whole millisecond, so
# these are linked statically where the system has them so.
static = $(if $(filter /%,$(shell $(CC) -print-file-name=lib$1.a 2>/dev/null)),-l:lib$1.a,-l$1)
HARNESS_LIBS := -ljansson -lmd $(if $(SANITIZERS),$(CORE_LIBS),-lcadical -static-libgcc \
	$(foreach name,stdc++ expat utf8proc,$(call static,$(name))) -lz -ldl -lm)

# The proof checker is a program of its own. The library calls it too, without its main.c.
CHECKER_SOURCES := $(sort $(wildcard harness/checker/*.c))
CORE_SOURCES := $(sort $(shell find core -name '*.c')) $(filter-out %/main.c,$(CHECKER_SOURCES))
HARNESS_SOURCES := $(filter-out harness/checker/% harness/python/%,$(sort $(shell find harness -name '*.c')))
CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/core/sat/cadical.o
HARNESS_OBJECTS := $(HARNESS_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/build_info.o
LIBRARY := $(BUILD)/libuhc.a
BENCH := $(BUILD)/bench
CHECKER := $(BUILD)/uhc-check

.PHONY: all clean FORCE
all: $(BENCH) $(CHECKER) $(LIBRARY) ## build build/bench, build/uhc-check and build/libuhc.a

quote = '$(subst ','\'',$1)'

# $(eval $(call remember,FILE,VARIABLE)): FILE holds the variable's value, and is rewritten only
# when that changes, so that targets can depend on a setting.
define remember
ifneq ($$(strip $$(file < $1)),$$(strip $$($2)))
$1: FORCE
endif
$1:
	@mkdir -p $$(@D)
	@printf '%s\n' $$(call quote,$$(strip $$($2))) > $$@
endef

FLAGS := $(CC) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS) $(LDFLAGS)
# `make dist` leaves the commit in .commit.
COMMIT := $(or $(file < .commit),$(if $(wildcard .git),$(shell git describe --always --dirty --abbrev=12 --exclude='*' 2>/dev/null)),unknown)
$(eval $(call remember,$(BUILD)/flags,FLAGS))
$(eval $(call remember,$(BUILD)/commit,COMMIT))

$(BUILD)/%.o: %.c $(BUILD)/flags | $(BUILD)/has-packages
	@mkdir -p $(@D)
	$(if $(V),,@echo compile $<;) $(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.cpp $(BUILD)/flags | $(BUILD)/has-packages
	@mkdir -p $(@D)
	$(if $(V),,@echo compile $<;) $(COMPILE_SHIM) -MMD -MP -c -o $@ $<

# Results depend on this file and not on the program, so a commit that changes no code keeps them.
FINGERPRINT := $(BUILD)/fingerprint
$(FINGERPRINT): $(sort $(shell find core harness -name '*.[ch]' -o -name '*.cpp')) $(BUILD)/flags | $(BUILD)/has-packages
	@{ $(CC) --version && cat $^; } | sha256sum | cut -c 1-16 > $@

$(BUILD)/build_info.o: $(BUILD)/commit $(FINGERPRINT)
	@harness/scripts/build_info.sh $(call quote,$(COMMIT)) "$$($(CC) --version | head -n 1)" \
		"$$(cat $(BUILD)/flags)" "$$(cat $(FINGERPRINT))" | $(COMPILE) -x c -c -o $@ -

# In one object, the hidden symbols can be made local.
$(LIBRARY): $(CORE_OBJECTS)
	@$(RM) $@
	@$(CC) -r -nostdlib -Wl,--force-group-allocation -o $(BUILD)/uhc.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='uhc_*' --localize-hidden $(BUILD)/uhc.o
	$(if $(V),,@echo archive $@;) $(AR) rcs $@ $(BUILD)/uhc.o

$(BENCH): $(HARNESS_OBJECTS) $(CORE_OBJECTS) | $(CHECKER)
	$(if $(V),,@echo link $@;) $(LINK) -o $@ $^ $(HARNESS_LIBS)

$(CHECKER): $(CHECKER_SOURCES:%.c=$(BUILD)/%.o)
	$(if $(V),,@echo link $@;) $(LINK) -o $@ $^

clean: ## remove what was compiled; results and downloads stay
	$(RM) -r build

-include $(shell find $(BUILD)/core $(BUILD)/harness $(BUILD)/tests -name '*.d' 2>/dev/null)
