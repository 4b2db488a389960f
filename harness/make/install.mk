# Installing, and the source archive. bench finds its data in ../share/uhc from where it lies.
PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^\#define UHC_VERSION "\(.*\)"/\1/p' core/uhc.h)
TARGET := $(call quote,$(DESTDIR)$(PREFIX))

DATA_FILES := $(wildcard plots/* configs/*.json instances/*.* results/paper/*.csv)
DATA_SCRIPTS := $(wildcard configs/solvers/*.sh)
DOCUMENTS := README.md LICENSE CITATION.cff $(wildcard docs/*.md docs/*.svg docs/town/*)
INSTALLED := bin/bench bin/uhc-check lib/libuhc.a include/uhc.h lib/pkgconfig/uhc.pc lib/pkgconfig/libuhc.pc \
	share/man/man1/bench.1 $(addprefix share/uhc/,$(DATA_FILES) $(DATA_SCRIPTS)) \
	$(addprefix share/doc/uhc/,$(DOCUMENTS))

# $(call install-under,FOLDER,MODE,FILES) keeps each file's path.
install-under = for file in $3; do install -D -m $2 $$file $(TARGET)/$1/$$file || exit; done

.PHONY: install uninstall dist
install: all ## install bench, uhc-check, their data and libuhc under PREFIX, within DESTDIR
	install -D -m 755 $(BENCH) $(TARGET)/bin/bench
	install -D -m 755 $(CHECKER) $(TARGET)/bin/uhc-check
	install -D -m 644 $(LIBRARY) $(TARGET)/lib/libuhc.a
	install -D -m 644 core/uhc.h $(TARGET)/include/uhc.h
	install -D -m 644 docs/bench.1 $(TARGET)/share/man/man1/bench.1
	@$(call install-under,share/uhc,644,$(DATA_FILES))
	@$(call install-under,share/uhc,755,$(DATA_SCRIPTS))
	@$(call install-under,share/doc/uhc,644,$(DOCUMENTS))
	@printf '%s\n' "prefix=$$(realpath -ms $(call quote,$(PREFIX)) | sed 's/ /\\ /g')" '' 'Name: uhc' \
		'Description: k-unbounded Hamiltonian cycles' 'Version: $(VERSION)' \
		'Cflags: -I$${prefix}/include' 'Libs: -L$${prefix}/lib -luhc $(CORE_LIBS)' | \
		install -D -m 644 /dev/stdin $(TARGET)/lib/pkgconfig/uhc.pc
	@ln -sf uhc.pc $(TARGET)/lib/pkgconfig/libuhc.pc

uninstall: ## remove what install put there
	@for file in $(INSTALLED); do $(RM) $(TARGET)/$$file; done
	@for folder in share/uhc share/doc/uhc; do \
		[ ! -d $(TARGET)/$$folder ] || find $(TARGET)/$$folder -type d -empty -delete; done

SOURCE_FILES = $(if $(wildcard .git),git ls-files,find . -type f ! -path './build/*' \
	! -path './instances/cache/*' ! -name '*.tar.gz' ! -name .commit ! -name '*.pyc' \
	\( ! -path './results/*' -o -path './results/paper/*' -o -path './results/baseline/*' \) -printf '%P\n')

dist: $(BUILD)/commit ## build a source archive, uhc-VERSION.tar.gz
	@$(SOURCE_FILES) | LC_ALL=C sort > $(BUILD)/dist-files
	@cp $(BUILD)/commit $(BUILD)/.commit
	@tar --create --gzip --file uhc-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
		--transform 's,^,uhc-$(VERSION)/,' --files-from $(BUILD)/dist-files -C $(BUILD) .commit
	@echo uhc-$(VERSION).tar.gz
