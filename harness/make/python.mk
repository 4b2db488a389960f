# The Python package in $(BUILD)/python, ready for PYTHONPATH. setup.py takes only its library.
PYTHON_SOURCES := $(wildcard harness/python/uhc/*.py)
PYTHON_LIBRARY := $(BUILD)/python/uhc/_libuhc.so
PYTHON_PACKAGE := $(PYTHON_LIBRARY) $(PYTHON_SOURCES:harness/%=$(BUILD)/%)

$(PYTHON_LIBRARY): $(CORE_OBJECTS) $(BUILD)/harness/python/deadline.o
	@mkdir -p $(@D)
	$(if $(V),,@echo link $@;) $(LINK) -shared -Wl,--exclude-libs,ALL -o $@ $^ $(CORE_LIBS)

$(BUILD)/python/%.py: harness/python/%.py
	@install -D -m 644 $< $@
