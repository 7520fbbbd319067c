VERSION = 0.1.0
PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O2 -g
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

LIBRARIES = ncursesw portaudio-2.0 sndfile kissfft-float alsa jack
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wformat=2 -Wvla $(if $(CI),-Werror)
# Notes must be the same on every machine, so nothing is fused unless a file asks for it.
LANGUAGE = -std=c11 -ffp-contract=off -fno-math-errno -pthread
DEFINES := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DFRACTONE_VERSION='"$(VERSION)"' -Isrc -I. \
	$(patsubst -I%,-isystem %,$(filter-out -D_%,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null)))
LIBS := $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -lportmidi -lm -pthread
COMPILE = $(CC) $(LANGUAGE) $(DEFINES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(SANITIZE) -MMD -MP
LINK = $(CC) $(CFLAGS) $(SANITIZE) $(LDFLAGS)

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
programs = $(patsubst %.c,$(BUILD)/%,$(filter $(1)/%,$(SOURCES)))

C_FILES := $(sort $(shell find src tui tests -name '*.[ch]'))
SOURCES = $(filter %.c,$(C_FILES))
CORE = $(call objects,$(filter-out src/cli/% tests/%,$(SOURCES))) $(BUILD)/shipped.o
CLI = $(call objects,$(filter src/cli/%,$(SOURCES)))
SUPPORT = $(call objects,$(filter tests/support/%,$(SOURCES)))
UNITS = $(call programs,tests/unit)
TOOLS = $(call programs,tests/tools)
BENCHES = $(call programs,tests/bench)
TESTS = $(UNITS) $(wildcard tests/cli/*.t tests/screen/*.t)
BENCH = $(BENCHES) $(wildcard tests/bench/*.sh)
FUZZ = parse patch config fractint song scala
FUZZ_SECONDS = 600
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all
PATCHES = $(sort $(wildcard patches/*.frac))

all: $(BUILD)/fractone

$(BUILD)/fractone: $(CLI) $(BUILD)/libfractone.a
	@echo "LD $@"
	@$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/libfractone.a: $(CORE)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libsupport.a: $(SUPPORT)
	@rm -f $@
	@$(AR) qcs $@ $^

libraries:
	@pkg-config --exists $(LIBRARIES) || { \
		echo "Some of these are missing: pkg-config $(LIBRARIES)."; \
		echo "'make packages' or 'make run' installs them."; exit 1; } >&2

$(BUILD)/%.o: %.c | libraries
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

# Sanitized code compiles faster at -O1, but the oscillators then run at half the speed.
$(BUILD)/src/synth/%.o: COMPILE += $(if $(SANITIZE),-O2)
$(BUILD)/tests/%.o: DEFINES += -Itests
$(BUILD)/tests/%.o: WARNINGS = -Wall -Wextra -Wshadow $(if $(CI),-Werror)

# The patches are compiled in, so that they play by name wherever the program is.
$(BUILD)/shipped.c: src/patch/embed.sh patches $(PATCHES)
	@mkdir -p $(@D)
	@sh src/patch/embed.sh $(PATCHES) >$@

$(BUILD)/shipped.o: $(BUILD)/shipped.c
	@$(COMPILE) -c -o $@ $<

$(UNITS) $(TOOLS) $(BENCHES): %: %.o $(BUILD)/libsupport.a $(BUILD)/libfractone.a
	@$(LINK) -o $@ $^ $(LIBS)

# These install first and then start make again, so that it sees the new libraries.
NEED = sh src/packages.sh build
AGAIN = $(MAKE) -s $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))
PROVE = BUILD=$(BUILD) prove --exec ''

packages:
	@$(NEED)

run:
	@$(NEED)
	@$(AGAIN) all
	@$(BUILD)/fractone $(ARGS)

test-programs: all $(UNITS) $(TOOLS)

# Tests spend half their time waiting for the program, so two share a core.
test:
	@$(NEED) test
	@$(AGAIN) test-programs
	$(PROVE) -j$$((2 * $(JOBS))) $(TESTS)

check: test

test-sanitized:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g1' \
		SANITIZE='$(SANITIZERS)'

THREADS_TEST = $(addprefix $(BUILD)/threads/tests/unit/,player/threads perform/export_threads)

test-threads:
	@$(NEED) test
	@$(AGAIN) $(THREADS_TEST) BUILD=$(BUILD)/threads CFLAGS='-O1 -g1' SANITIZE=-fsanitize=thread
	$(PROVE) -j$(JOBS) $(THREADS_TEST)

# An emulator takes a whole core, so those tests do not run beside the ones that play in real time.
GUEST_TESTS = $(shell grep -l with-midi.sh tests/devices/*.t)

test-devices:
	@$(NEED) test devices
	@$(AGAIN) test-programs
	$(PROVE) -j$(JOBS) $(GUEST_TESTS)
	$(PROVE) -j$(JOBS) $(filter-out $(GUEST_TESTS),$(wildcard tests/devices/*.t))

test-release: deb
	@$(NEED) test release
	$(PROVE) $(wildcard tests/release/*.t)

bench:
	@$(NEED) test bench
	@$(AGAIN) test-programs $(BENCHES)
	@for bench in $(BENCH); do echo; echo "== $${bench##*/}"; BUILD=$(BUILD) $$bench || exit; done

fuzz:
	@$(NEED) fuzz
	@$(AGAIN) fuzz-programs BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g' \
		SANITIZE='$(SANITIZERS) -fsanitize=fuzzer-no-link'
	@tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ)

fuzz-programs: $(FUZZ:%=$(BUILD)/fuzz-%)

$(BUILD)/fuzz-%: tests/fuzz/entry.c $(BUILD)/libsupport.a $(BUILD)/libfractone.a
	@$(LINK) -Itests -fsanitize=fuzzer -DREADER=fuzz_$* -o $@ $^ $(LIBS)

SCRIPTS = .ci/run $(wildcard src/*.sh src/*/*.*sh tests/*/*.sh tests/*/*.t)

lint:
	@$(NEED) lint
	pyflakes3 tests
	cd man && mandoc -T lint $(MANUAL)
	@tests/tools/layers.sh
	@$(AGAIN) lint-shell lint-format $(patsubst %.c,$(BUILD)/%.tidy,$(SOURCES))

lint-shell:
	@echo shellcheck && shellcheck $(SCRIPTS)

lint-format:
	@echo clang-format && clang-format --dry-run --Werror $(C_FILES)

$(BUILD)/%.tidy: %.c $(filter %.h,$(C_FILES)) .clang-tidy
	@echo "TIDY $<"
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(DEFINES) -Itests -DREADER=fuzz_patch >$@ 2>&1 || \
		{ cat $@; exit 1; }

SHARE = $(DESTDIR)$(PREFIX)/share
MANUAL = $(notdir $(wildcard man/*.[1-9]))
COMPLETION = $(SHARE)/bash-completion/completions/fractone

install: all
	install -D -m 755 $(BUILD)/fractone "$(DESTDIR)$(PREFIX)/bin/fractone"
	for page in $(MANUAL); do \
		install -D -m 644 man/$$page "$(SHARE)/man/man$${page##*.}/$$page" || exit; done
	install -D -m 644 -t "$(SHARE)/fractone/patches" $(PATCHES)
	install -D -m 644 config.example "$(SHARE)/fractone/config.example"
	install -D -m 644 src/cli/completion.bash "$(COMPLETION)"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/fractone" "$(COMPLETION)"
	for page in $(MANUAL); do rm -f "$(SHARE)/man/man$${page##*.}/$$page"; done
	for file in config.example $(PATCHES); do rm -f "$(SHARE)/fractone/$$file"; done
	rmdir "$(SHARE)/fractone/patches" "$(SHARE)/fractone" 2>/dev/null || :

deb:
	@$(NEED) deb
	@rm -rf $(BUILD)/deb
	@$(AGAIN) install DESTDIR=$(BUILD)/deb/root PREFIX=/usr
	@sh src/deb.sh $(BUILD)/deb/root $(VERSION)

dist:
	tar -czf fractone-$(VERSION).tar.gz --transform 's,^,fractone-$(VERSION)/,' --sort=name \
		--owner=0 --group=0 --exclude=__pycache__ Makefile README.md config.example \
		.ci .clang-format .clang-tidy .shellcheckrc man patches src tests tui

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/shipped.d $(SOURCES:%.c=$(BUILD)/%.d))

.DELETE_ON_ERROR:
.PHONY: all libraries packages run test-programs test check test-sanitized test-threads \
	test-devices test-release bench fuzz fuzz-programs lint lint-shell lint-format install uninstall \
	deb dist clean
