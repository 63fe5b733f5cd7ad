# Builds, tests and installs Pawl with GNU make. docs/building.md lists targets and variables.
#
# Test programs land in $(BUILD)/asan/test_NAME and $(BUILD)/tsan/test_NAME, the stress tester
# in $(BUILD)/pawl-stress and $(BUILD)/pawl-stress-fast. `make run-test_NAME` runs one suite.

BUILD ?= build
CFLAGS ?= -O3
CERTIFY ?= 0
WERROR ?= 0
PKG_CONFIG ?= pkg-config
PYTHON ?= python3
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 60
TIDY_NODES ?= 225000

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
IPASIR_DIR ?= $(BUILD)

VERSION := $(shell sed -n 's/^.define PAWL_VERSION "\(.*\)"/\1/p' include/pawl.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
SIGNATURE := pawl_$(subst .,_,$(VERSION))

IPAMIR_SOURCES := $(wildcard lib/ipamir/*.c)
LIB_SOURCES := $(filter-out $(IPAMIR_SOURCES),$(sort $(wildcard lib/*/*.c)))
EXAMPLE_SOURCES := $(sort $(wildcard examples/*/*.c))
TOOL_SOURCES := $(filter-out %/main.c examples/short/%,$(EXAMPLE_SOURCES))

# Each program, and the file that holds its function `main`.
PROGRAMS := pawl pawl-check pawl-mc pawl-smt
main_of_pawl := examples/driver/main.c
main_of_pawl-check := examples/checker/main.c
main_of_pawl-mc := examples/mc/main.c
main_of_pawl-smt := examples/smt/main.c
main_of_incremental := examples/short/incremental.c

# A suite is a file test_NAME.c or test_NAME.py in any folder of test/. No two may share a name.
SUITE_FILES := $(sort $(wildcard test/*/test_*.c test/*/test_*.py))
C_SUITES := $(basename $(notdir $(filter %.c,$(SUITE_FILES))))
PYTHON_SUITES := $(basename $(notdir $(filter %.py,$(SUITE_FILES))))
SUPPORT_SOURCES := $(filter-out $(SUITE_FILES), \
  $(sort $(wildcard test/support/*.c test/calculus/*.c)))
STRESS_SOURCES := $(filter-out $(SUITE_FILES),$(sort $(wildcard test/stress/*.c)))
GROWTH_SOURCES := $(filter-out $(SUITE_FILES),$(sort $(wildcard test/growth/*.c)))

PART_HEADERS := $(wildcard include/pawl/*.h)
COMPAT_HEADERS = $(patsubst include/compat/%,%,$(shell find include/compat -type f))
COMPAT_DIR = $(DESTDIR)$(INCLUDEDIR)/pawl-compat
PC_FILES := pawl.pc pawl-compat.pc pawl-ipamir.pc
MAN_PAGES := $(wildcard docs/*.1)

.PHONY: all demo deps test fuzz lint format install uninstall dist ipasir-package clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
.SUFFIXES:

# ---- The platform that the compiler builds for ----

PLATFORM := $(filter _WIN32 __APPLE__ __EMSCRIPTEN__ __i386__, \
  $(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null))
on = $(filter $(1),$(PLATFORM))

# With this there is no shared library, and the programs are linked with the archive.
STATIC := $(filter -static -static-pie,$(LDFLAGS))$(call on,_WIN32 __EMSCRIPTEN__)

ifneq ($(call on,__APPLE__),)
shared_name = libpawl$(1).dylib
SHARED_FLAGS = -dynamiclib -Wl,-install_name,@rpath/$(SONAME)
ORIGIN := @loader_path
else
shared_name = libpawl.so$(1)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
ORIGIN := $$ORIGIN
endif
SHARED := $(call shared_name,.$(VERSION))
SONAME := $(call shared_name,.$(MAJOR))
LINK_NAME := $(call shared_name,)
LIBRARY := $(BUILD)/$(if $(STATIC),libpawl.a,$(LINK_NAME))

LIBS := -lm $(if $(call on,_WIN32 __EMSCRIPTEN__),,-pthread)
EXE := $(if $(call on,_WIN32),.exe)$(if $(call on,__EMSCRIPTEN__),.js)

# The programs get the stack that they have on Linux. Under Node they see the real files.
ifneq ($(call on,_WIN32),)
PROGRAM_FLAGS := -Wl,--stack,8388608
else ifneq ($(call on,__EMSCRIPTEN__),)
PROGRAM_FLAGS := -sTOTAL_STACK=8388608 -sALLOW_MEMORY_GROWTH -sNODERAWFS -sEXIT_RUNTIME
endif

ifeq ($(origin AR),default)
AR = $(or $(shell $(CC) -print-prog-name=ar 2>/dev/null),ar)
endif

all: $(LIBRARY) $(BUILD)/libpawl.a $(PROGRAMS:%=$(BUILD)/%$(EXE))

# ---- Flags ----

# $(call accepted,FLAGS,MORE) is FLAGS if the compiler can link a program with both, else nothing.
accepted = $(shell t=$$(mktemp -d) && echo 'int main(void) { return 0; }' >"$$t/a.c" && \
  $(CC) $(CFLAGS) "$$t/a.c" $(1) $(2) -o "$$t/a" 2>/dev/null && echo '$(1)'; rm -rf "$$t")
quoted = '$(subst ','\'',$(1))'

PARTIAL_LINK := -r -nostdlib
ifeq ($(origin LTO),undefined)
LTO := $(or $(call accepted,-flto=auto,$(PARTIAL_LINK)),$(call accepted,-flto,$(PARTIAL_LINK)))
endif
# GCC has to be told to finish link-time optimisation in a partial link. With several partitions it
# would make static functions global.
NATIVE_OUTPUT = $(call accepted,-flinker-output=nolto-rel -flto-partition=one,$(LTO) $(PARTIAL_LINK))

# These are looked up when used, which may be after `make deps` has installed the packages.
package = $(shell $(PKG_CONFIG) $(1) 2>/dev/null)
CHECK_FLAGS = $(call package,--cflags check)
CHECK_LIBS = $(or $(call package,--libs check),$(error The tests need Check: run `make deps`))
# A cross compiler, or musl's, cannot use the libarchive that the host's pkg-config finds.
ARCHIVE_DIR = $(call package,--variable=libdir libarchive)
ARCHIVE_WORKS = $(and $(if $(STATIC),,yes),$(ARCHIVE_DIR), \
  $(call accepted,-include archive.h,$(call package,--cflags --libs libarchive)))
ARCHIVE_FLAGS = $(eval ARCHIVE_FLAGS := $(if $(ARCHIVE_WORKS),-DLIBARCHIVE_DIR='"$(ARCHIVE_DIR)"' \
  $(call package,--cflags libarchive)))$(ARCHIVE_FLAGS)

# Fused multiply-adds and the x87's long registers would make the search differ between builds.
ROUNDING := -ffp-contract=off $(if $(call on,__i386__),-msse2 -mfpmath=sse)
LANGUAGE := -std=c11 -D_POSIX_C_SOURCE=200809L -D_FILE_OFFSET_BITS=64 $(ROUNDING)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow $(if $(filter 1,$(WERROR)),-Werror)
COMMON = $(LANGUAGE) $(WARNINGS) -Iinclude -I. $(CPPFLAGS)
TESTING = $(COMMON) -Ilib -Itest -DPAWL_MONITOR $(CHECK_FLAGS) -g
SANITIZE := -fno-sanitize-recover=all -fno-omit-frame-pointer -fsanitize=address,undefined

PRIVATE_NAMES := $(BUILD)/release/private_names.h

# Each variant compiles into its own folder, by the command of the same name.
VARIANTS := release ipamir tools asan tsan checked foreign fuzzer
release = $(CC) $(COMMON) -Ilib -DNDEBUG $(if $(filter 1,$(CERTIFY)),-DPAWL_CERTIFY_DEFAULT=1) \
  -include $(PRIVATE_NAMES) -fPIC -fvisibility=hidden $(LTO) $(CFLAGS) \
  $(if $(call on,_WIN32 __APPLE__ __EMSCRIPTEN__),,-fno-semantic-interposition)
ipamir = $(CC) $(COMMON) -DNDEBUG -fPIC $(CFLAGS)
tools = $(CC) $(COMMON) -Iexamples -DNDEBUG $(ARCHIVE_FLAGS) $(CFLAGS)
asan = $(CC) $(TESTING) -O1 $(SANITIZE)
tsan = $(CC) $(TESTING) -O1 -fsanitize=thread
checked = $(CC) $(TESTING) -O2
foreign = $(CC) $(COMMON) -Ilib -Itest -Itest/platforms -DPAWL_MONITOR $(CFLAGS)
fuzzer = $(FUZZ_CC) $(COMMON) -Ilib -g -O1 $(SANITIZE),fuzzer-no-link

objects = $(patsubst %.c,$(BUILD)/$(1)/%.o,$(2))

# The file `command` changes only when the flags do, and so rebuilds the variant just then.
define variant_rules
$(BUILD)/$(1)/command: FORCE | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $$(@D)
	@c=$$(call quoted,$$($(1)) $$(LDFLAGS)); echo "$$$$c" | cmp -s - $$@ || echo "$$$$c" >$$@
$(BUILD)/$(1)/%.o: %.c $(BUILD)/$(1)/command
	@mkdir -p $$(@D)
	$$(call say,$$@)$$($(1)) -MMD -MP -c $$< -o $$@
endef
say = $(if $(filter 1,$(V)),,@echo '  $(1)';)
$(foreach variant,$(VARIANTS),$(eval $(call variant_rules,$(variant))))
-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)

# ---- The library and the programs ----

RELEASE_OBJECTS := $(call objects,release,$(LIB_SOURCES))

# This header renames each function that the library's files share from NAME to pawl__NAME, so that
# none can clash with a name of the host. It changes only when the set of those functions does.
$(PRIVATE_NAMES): FORCE
	@mkdir -p $(@D)
	@sed -nE -e '/static |[ *](pawl|ipasir)_[a-z0-9_]*\(/d' \
	  -e 's/^[a-z_][A-Za-z0-9_ *]*[ *]([a-z0-9_]+)\(.*/#define \1 pawl__\1/p' $(LIB_SOURCES) >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(RELEASE_OBJECTS): $(PRIVATE_NAMES)

$(BUILD)/$(SHARED): $(RELEASE_OBJECTS)
	$(call say,$@)$(release) $(SHARED_FLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/$(SONAME): $(BUILD)/$(SHARED)
	@ln -sf $(SHARED) $@

$(BUILD)/$(LINK_NAME): $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# The archive holds machine code, so that the host may use any compiler and any linker.
$(BUILD)/release/pawl.o: $(RELEASE_OBJECTS)
	$(call say,$@)$(release) $(NATIVE_OUTPUT) $(PARTIAL_LINK) $^ -o $@

$(BUILD)/libpawl.a: $(if $(LTO),$(BUILD)/release/pawl.o,$(RELEASE_OBJECTS))
$(BUILD)/tools/libtools.a: $(call objects,tools,$(TOOL_SOURCES))
$(BUILD)/libpawl.a $(BUILD)/tools/libtools.a:
	$(call say,$@)rm -f $@ && $(AR) qcs $@ $^

# $(call link_client,OBJECTS,OUTPUT,FLAGS FOR THE RUN PATH)
link_client = $(CC) $(CFLAGS) $(PROGRAM_FLAGS) $(LDFLAGS) $(1) $(LIBRARY) \
  $(if $(STATIC),$(LIBS),$(3) -ldl) -o $(2)
LIBRARY_BESIDE := -Wl,-rpath,'$(ORIGIN)'
LIBRARY_INSTALLED = -Wl,-rpath,'$(ORIGIN)/../lib' -Wl,-rpath,"$(LIBDIR)"
program_objects = $(call objects,tools,$(main_of_$(1))) $(BUILD)/tools/libtools.a

$(patsubst %,$(BUILD)/%$(EXE),$(PROGRAMS) incremental): $(BUILD)/%$(EXE): \
    $$(call program_objects,$$*) $(LIBRARY)
	$(call say,$@)$(call link_client,$(call program_objects,$*),$@,$(LIBRARY_BESIDE))

# The optional accelerator of the Python package, which looks for it beside the library.
ACCELERATOR := $(BUILD)/_accelerator.abi3.so
ACCELERATOR_SOURCE := lib/python/accelerator/accelerator.c
PYTHON_HEADERS = -isystem "$(shell $(PYTHON) -c 'import sysconfig as s; print(s.get_path("include"))')"

.PHONY: accelerator
accelerator: $(LIBRARY) $(ACCELERATOR)

$(ACCELERATOR): $(ACCELERATOR_SOURCE) $(BUILD)/tools/command
	$(call say,$@)$(tools) $(PYTHON_HEADERS) -fPIC -shared $(LDFLAGS) $< -o $@ \
	  $(if $(call on,__APPLE__),-undefined dynamic_lookup)

demo: $(BUILD)/pawl
	$(BUILD)/pawl --quiet examples/demo.cnf; test $$? = 10

clean:
	rm -rf $(BUILD)

# ---- IPAMIR ----

# $(call for_ipamir,TEXT) turns the names of Pawl's library into those of IPAMIR's.
for_ipamir = $(subst libpawl,libpawl-ipamir,$(1))
IPAMIR_OBJECTS := $(call objects,ipamir,$(IPAMIR_SOURCES))
IPAMIR_SHARED := $(call for_ipamir,$(SHARED))
# $(call link_ipamir_names,FOLDER)
link_ipamir_names = $(foreach name,$(call for_ipamir,$(SONAME) $(LINK_NAME)), \
  ln -sf $(IPAMIR_SHARED) "$(1)/$(name)" || exit;)

all: $(BUILD)/libpawl-ipamir.a $(if $(STATIC),,$(BUILD)/$(IPAMIR_SHARED))

$(BUILD)/libpawl-ipamir.a: $(IPAMIR_OBJECTS)
	$(call say,$@)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/$(IPAMIR_SHARED): $(IPAMIR_OBJECTS) $(LIBRARY)
	$(call say,$@)$(ipamir) $(call for_ipamir,$(SHARED_FLAGS)) $(LIBRARY_BESIDE) $(LDFLAGS) $^ -o $@
	@$(call link_ipamir_names,$(BUILD))

# ---- Tests ----

DEBIAN_PACKAGES := gcc g++ libc6-dev binutils pkg-config check libarchive-dev python3 \
  bzip2 xz-utils zstd cmake z3 python3-dev python3-venv python3-numpy git

deps:
	@test/install-packages $(DEBIAN_PACKAGES)

suite_file = $(wildcard test/*/$(1).c test/*/$(1).py)
suite_object = $(call objects,$(1),$(call suite_file,$(2)))
tested = $(call objects,$(1),$(LIB_SOURCES) $(IPAMIR_SOURCES) $(SUPPORT_SOURCES))
link_test = $(call say,$@)$($(1)) $(LDFLAGS) $^ $(CHECK_LIBS) $(LIBS) -o $@

$(C_SUITES:%=$(BUILD)/asan/%): $(BUILD)/asan/%: $$(call suite_object,asan,$$*) $(call tested,asan)
	$(call link_test,asan)

$(BUILD)/asan/test_growth: $(call objects,asan,$(GROWTH_SOURCES))

THREADED := $(BUILD)/tsan/test_threads $(BUILD)/tsan/test_parallel

$(THREADED): $(BUILD)/tsan/%: $$(call suite_object,tsan,$$*) $(call tested,tsan)
	$(call link_test,tsan)

$(BUILD)/pawl-stress: $(call objects,asan,$(STRESS_SOURCES)) $(call tested,asan)
	$(call link_test,asan)

$(BUILD)/pawl-stress-fast: $(call objects,checked,$(STRESS_SOURCES)) $(call tested,checked)
	$(call link_test,checked)

RUNS := $(C_SUITES:%=run-%) run-tsan $(PYTHON_SUITES:%=run-%)
.PHONY: $(RUNS)
$(RUNS): export CK_DEFAULT_TIMEOUT ?= 120
$(RUNS): export PAWL_BUILD := $(abspath $(BUILD))

test: $(RUNS)
	@echo 'All tests passed.'

$(C_SUITES:%=run-%): run-%: $(BUILD)/asan/%
	$<

run-tsan: $(THREADED)
	@for suite in $^; do $$suite || exit; done

$(PYTHON_SUITES:%=run-%): run-%: all $(BUILD)/incremental $(ACCELERATOR)
	PYTHONPATH=$(call quoted,$(CURDIR)/test/support)$${PYTHONPATH:+:$$PYTHONPATH} \
	  $(PYTHON) -B $(call suite_file,$*)

run-test_stress run-test_manual: $(BUILD)/pawl-stress

$(BUILD)/fuzz-read: $(call objects,fuzzer,test/fuzz/read.c lib/api/read.c \
    $(filter lib/base/% lib/format/%,$(LIB_SOURCES)))
	$(call say,$@)$(fuzzer) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBS) -o $@

fuzz: $(BUILD)/fuzz-read
	@mkdir -p $(BUILD)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -dict=test/fuzz/read.dict -artifact_prefix=$(BUILD)/ \
	  $(BUILD)/corpus

$(BUILD)/fuzz-check: $(call objects,fuzzer,test/fuzz/check.c test/support/bytes.c \
    $(filter lib/api/check.c lib/base/% lib/check/% lib/format/% lib/verify/%,$(LIB_SOURCES)))
	$(call say,$@)$(fuzzer) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBS) -o $@

.PHONY: fuzz-check
fuzz: fuzz-check
fuzz-check: $(BUILD)/fuzz-check
	@mkdir -p $(BUILD)/corpus-check
	$< -max_total_time=$(FUZZ_SECONDS) -dict=test/fuzz/check.dict -artifact_prefix=$(BUILD)/ \
	  $(BUILD)/corpus-check

# ---- Other platforms ----

.PHONY: platforms platforms-quick foreign-tests
MATRIX = $(PYTHON) -B -u test/platforms/matrix.py $(BUILD)

# Their searches are compared with those of this machine's own programs.
platforms: $(BUILD)/pawl $(BUILD)/pawl-stress
	$(MATRIX) $(PLATFORMS)

platforms-quick: $(BUILD)/pawl
	$(MATRIX) musl i686 --depth programs
	$(MATRIX) windows --depth build

# The C suites and the API tester, for a compiler that has neither sanitizers nor Check. On Windows
# the tests start their own threads with MinGW's pthreads.
foreign-tests: $(patsubst %,$(BUILD)/foreign/%$(EXE),$(FOREIGN_SUITES) pawl-stress)
link_foreign = $(call say,$@)$(foreign) $(PROGRAM_FLAGS) $(LDFLAGS) $^ $(LIBS) \
  $(if $(call on,_WIN32),-static -pthread) -o $@

$(C_SUITES:%=$(BUILD)/foreign/%$(EXE)): $(BUILD)/foreign/%$(EXE): \
    $$(call suite_object,foreign,$$*) $(call tested,foreign)
	$(link_foreign)

$(BUILD)/foreign/test_growth$(EXE): $(call objects,foreign,$(GROWTH_SOURCES))

$(BUILD)/foreign/pawl-stress$(EXE): $(call objects,foreign,$(STRESS_SOURCES)) $(call tested,foreign)
	$(link_foreign)

# ---- The proof of the checker's kernel ----

.PHONY: prove prove-planted certify-planted

prove:
	$(PYTHON) -B test/prove/prove.py

prove-planted:
	$(PYTHON) -B test/prove/plant.py

certify-planted:
	$(PYTHON) -B test/prove/plant_optimizer.py

# ---- Benchmarks ----

BENCHMARKS := bench-race bench-load bench-rounds bench-polls bench-smt
.PHONY: bench $(BENCHMARKS)

# One at a time, even under -j, so that none disturbs another's timing.
bench:
	@$(MAKE) --no-print-directory $(BUILD)/pawl $(BUILD)/bench-rounds $(BUILD)/bench-polls
	@for b in $(BENCHMARKS); do $(MAKE) --no-print-directory $$b || exit; done

$(BUILD)/bench-rounds $(BUILD)/bench-polls: $(BUILD)/bench-%: $(BUILD)/tools/test/bench/%.o \
    $(LIBRARY)
	$(call say,$@)$(call link_client,$<,$@,$(LIBRARY_BESIDE))

bench-race: $(BUILD)/pawl
	$(PYTHON) -B test/bench/race.py --pawl $< --folder $(BUILD)/bench

bench-load: $(BUILD)/pawl
	$(PYTHON) -B test/bench/load.py --pawl $<

bench-rounds: $(BUILD)/bench-rounds
	$<

# These need packages from PyPI, so `bench` leaves them out.
.PHONY: bench-python bench-cluster
bench-python bench-cluster: export PAWL_LIBRARY = $(abspath $(LIBRARY))
bench-python: accelerator
	PYTHONPATH=lib/python $(PYTHON) -B test/bench/package.py

bench-cluster: $(LIBRARY)
	PYTHONPATH=lib/python $(PYTHON) -B test/bench/cluster.py $(FILES)

bench-polls: $(BUILD)/bench-polls
	$(PYTHON) -B test/bench/formulas.py | $< -

bench-smt: $(BUILD)/pawl-smt
	$(PYTHON) -B test/bench/jobshop.py --pawl-smt $<

# ---- Linters ----

C_FILES = ipasir.h $(sort $(shell find include lib examples test -name '*.[ch]' -o -name '*.[ch]pp'))
TIDY_RUNS := $(addprefix tidy-,$(LIB_SOURCES) $(IPAMIR_SOURCES) $(EXAMPLE_SOURCES) \
  $(ACCELERATOR_SOURCE) $(wildcard test/*/*.c))
.PHONY: lint-format lint-python $(TIDY_RUNS)

lint: lint-format lint-python $(TIDY_RUNS)

lint-format:
	@clang-format --dry-run -Werror $(C_FILES)

lint-python:
	ruff check .
	ruff format --check .
	mypy --strict $(shell find lib examples test/bench test/prove -name '*.py' ! -name 'test_*')

tidy-$(ACCELERATOR_SOURCE): CPPFLAGS += $(PYTHON_HEADERS)
$(TIDY_RUNS): tidy-%:
	$(call say,$@)clang-tidy --quiet $* -- $(TESTING) -Iexamples $(ARCHIVE_FLAGS) \
	  -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES)

format:
	clang-format -i $(C_FILES)
	ruff format .

# ---- Installing and packaging ----

# The programs are linked anew, to look for the library where it is installed.
install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" \
	  "$(DESTDIR)$(INCLUDEDIR)/pawl" "$(DESTDIR)$(MANDIR)/man1"
	install -m 644 include/pawl.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 ipasir.h $(PART_HEADERS) "$(DESTDIR)$(INCLUDEDIR)/pawl"
	install -m 644 $(MAN_PAGES) "$(DESTDIR)$(MANDIR)/man1"
	install -m 644 $(BUILD)/libpawl.a $(BUILD)/libpawl-ipamir.a "$(DESTDIR)$(LIBDIR)"
ifeq ($(STATIC),)
	install -m 755 $(BUILD)/$(SHARED) $(BUILD)/$(IPAMIR_SHARED) "$(DESTDIR)$(LIBDIR)"
	@$(call link_ipamir_names,$(DESTDIR)$(LIBDIR))
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(LINK_NAME)"
endif
	@$(foreach p,$(PROGRAMS),$(call link_client,$(call program_objects,$(p)), \
	  $(BUILD)/tools/$(p)$(EXE),$(LIBRARY_INSTALLED)) || exit;)
	install -m 755 $(PROGRAMS:%=$(BUILD)/tools/%$(EXE)) "$(DESTDIR)$(BINDIR)"
	@printf '%s\n' "prefix=$(PREFIX)" "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" '' \
	  'Name: Pawl' 'Description: Embeddable incremental SAT solver' 'Version: $(VERSION)' \
	  'Cflags: -I$${includedir} -I$${includedir}/pawl' 'Libs: -L$${libdir} -lpawl' \
	  'Libs.private: $(LIBS)' >$(BUILD)/pawl.pc
	@for header in $(COMPAT_HEADERS); do install -d "$(COMPAT_DIR)/$$(dirname $$header)" && \
	  install -m 644 include/compat/$$header "$(COMPAT_DIR)/$$header" || exit; done
	@printf '%s\n' "includedir=$(INCLUDEDIR)" '' 'Name: Pawl compatibility headers' \
	  'Description: The interfaces of CaDiCaL and MiniSat on Pawl' 'Version: $(VERSION)' \
	  'Requires: pawl = $(VERSION)' 'Cflags: -I$${includedir}/pawl-compat' >$(BUILD)/pawl-compat.pc
	@printf '%s\n' "libdir=$(LIBDIR)" '' 'Name: Pawl IPAMIR' \
	  'Description: The interface of incremental MaxSAT solvers on Pawl' 'Version: $(VERSION)' \
	  'Requires: pawl = $(VERSION)' 'Libs: -L$${libdir} -lpawl-ipamir' >$(BUILD)/pawl-ipamir.pc
	install -m 644 $(PC_FILES:%=$(BUILD)/%) "$(DESTDIR)$(LIBDIR)/pkgconfig"

# $(call remove,FOLDER,FILES)
remove = rm -f $(foreach file,$(notdir $(2)),"$(DESTDIR)$(1)/$(file)")

uninstall:
	$(call remove,$(BINDIR),$(PROGRAMS:%=%$(EXE)))
	$(call remove,$(LIBDIR),libpawl.a $(LINK_NAME) $(SONAME) $(SHARED))
	$(call remove,$(LIBDIR),$(call for_ipamir,libpawl.a $(LINK_NAME) $(SONAME) $(SHARED)))
	$(call remove,$(LIBDIR)/pkgconfig,$(PC_FILES))
	rm -f $(COMPAT_HEADERS:%="$(COMPAT_DIR)/%")
	find "$(COMPAT_DIR)" -type d -empty -delete 2>/dev/null || true
	$(call remove,$(INCLUDEDIR),pawl.h)
	$(call remove,$(INCLUDEDIR)/pawl,ipasir.h $(PART_HEADERS))
	$(call remove,$(MANDIR)/man1,$(MAN_PAGES))
	rmdir "$(DESTDIR)$(INCLUDEDIR)/pawl" 2>/dev/null || true

LIBRARY_FILES := COPYING Makefile ipasir.h include lib

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/pawl-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	  --exclude=__pycache__ --transform='s,^,pawl-$(VERSION)/,' $(LIBRARY_FILES) README.md \
	  pyproject.toml .ci .github .clang-format .clang-tidy docs examples test

PACKAGE = $(IPASIR_DIR)/sat/$(SIGNATURE)

ipasir-package:
	rm -rf "$(PACKAGE)"
	mkdir -p "$(PACKAGE)/pawl"
	cp -R $(LIBRARY_FILES) "$(PACKAGE)/pawl"
	echo '$(LIBS)' >"$(PACKAGE)/LIBS"
	@printf '%b\n' 'CERTIFY ?= $(CERTIFY)' '.PHONY: all clean' 'all:' \
	  '\t$$(MAKE) -C pawl BUILD=build CERTIFY=$$(CERTIFY) build/libpawl.a' \
	  '\tcp -p pawl/build/libpawl.a libipasir$(SIGNATURE).a' \
	  'clean:' '\trm -rf pawl/build libipasir$(SIGNATURE).a' >"$(PACKAGE)/makefile"
