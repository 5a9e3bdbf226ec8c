# make            the library and the program, under build/
# make setup      install the packages that are missing; goes with other goals: make setup test
# make test       run the suite; TESTS=tests/algebra runs one folder or file
# make paper      derive the paper
# make tables     write the exact tables under build/tables
# make docs       bring the language reference and the list of limits up to date
# make install    also uninstall and dist; they honour PREFIX and DESTDIR
# make fuzz       run each fuzz target for FUZZ_SECONDS
# make crosscheck set generated programs against Arb for CROSSCHECK_SECONDS
# make bench      measure exquad beside its peers

BUILD ?= build
PREFIX ?= /usr/local
CXXFLAGS ?= -O2
# The inner loops are in the lower layers. The outer ones mostly call those, and compile a third
# faster at -O1. They are the largest, so they are also started first.
OUTER_LAYERS := lib/audit lib/rules lib/cubature lib/io lib/lang
OUTER_CXXFLAGS ?= $(if $(filter -O2,$(CXXFLAGS)),-O1)
# The suite spends its time in the library, and compiles far faster unoptimised.
TEST_CXXFLAGS ?= -O0
FUZZ_SECONDS ?= 60
CROSSCHECK_SECONDS ?= 60
STATIC ?= $(if $(findstring -fsanitize,$(CXXFLAGS) $(LDFLAGS)),no,yes)

# Use the cores, up to 8, unless -j says otherwise.
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell n=$$(getconf _NPROCESSORS_ONLN || echo 1); echo $$((n < 8 ? n : 8)))
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:

ifneq ($(and $(filter setup clean,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)
# Setup and clean change what the other goals find, so each goal gets its own make, in turn.
.PHONY: $(MAKECMDGOALS) in-turn
$(sort $(MAKECMDGOALS)): in-turn ; @:
in-turn:
	@for goal in $(filter setup,$(MAKECMDGOALS)) $(filter-out setup,$(MAKECMDGOALS)); do \
	    $(MAKE) $$goal || exit; done
else

VERSION := $(shell sed -n 's/.* version = "\(.*\)";/\1/p' include/exquad/version.hpp)
LIBEDIT ?= $(shell $(CXX) $(CPPFLAGS) -E -include histedit.h -x c++ /dev/null >/dev/null 2>&1 \
                   && echo yes || echo no)
LIBEDIT := $(LIBEDIT)
IS_CLANG := $(findstring clang,$(shell $(CXX) --version 2>/dev/null))

# g++ 12 warns falsely of overlapping copies inside std::string, and takes the source files of a
# unit for headers.
WARNINGS := -Wall -Wextra $(if $(IS_CLANG),,-Wno-restrict -Wno-subobject-linkage)
COMPILE = $(CXX) -std=c++20 $(WARNINGS) -fPIC -fno-semantic-interposition -pthread -Iinclude \
          $(CPPFLAGS) $(CXXFLAGS)
LINK = $(CXX) -pthread $(CXXFLAGS) $(LDFLAGS)
LIBS = -lgmpxx -lgmp $(LDLIBS)

# The files of one layer are compiled together, as a unit, so the headers that they share are parsed
# once and their templates instantiated once. UNIT=folder makes smaller units, which are quicker to
# compile again after an edit.
UNIT ?= layer
folders = $(sort $(patsubst %/,%,$(dir $(shell find $(1) -name '*.cpp'))))
units = $(patsubst %,$(BUILD)/units/%.o,$(1))
singles = $(patsubst %.cpp,$(BUILD)/obj/%.o,$(1))
ifeq ($(UNIT),folder)
LIB_OBJECTS := $(call units,$(call folders,lib))
APP_OBJECTS := $(call units,$(call folders,apps))
else
LIB_OBJECTS := $(call units,$(OUTER_LAYERS) $(filter-out $(OUTER_LAYERS),$(sort $(wildcard lib/*))))
APP_OBJECTS := $(call units,apps)
$(LIB_OBJECTS:.o=.cpp) $(APP_OBJECTS:.o=.cpp): NESTED = $*/*/*.cpp $*/*/*/*.cpp
endif
FUZZ_OBJECTS := $(call singles,$(wildcard tests/fuzz/*.cpp))
TESTS ?= tests
TEST_FOLDERS := $(filter-out tests/fuzz tests/release/%,$(call folders,tests/main.cpp $(filter-out %.cpp,$(TESTS))))
TEST_OBJECTS := $(call units,$(TEST_FOLDERS)) $(call singles,$(filter %.cpp,$(TESTS)))
RELEASE_OBJECTS := $(call singles,$(wildcard tests/release/*/program.cpp))
RELEASE_PROGRAMS := $(RELEASE_OBJECTS:$(BUILD)/obj/tests/release/%/program.o=$(BUILD)/release-%)
CROSSCHECK_OBJECT := $(call singles,bench/crosscheck/main.cpp)
LIBRARY := $(BUILD)/libexquad.a
PROGRAM := $(BUILD)/exquad

.PHONY: all list-sources setup clean test paper tables docs bench crosscheck install uninstall dist fuzz fuzzers \
        fuzz-seeds FORCE
all: $(LIBRARY) $(PROGRAM)

setup:
	@CXX='$(CXX)' .ci/setup install

clean:
	rm -rf $(BUILD)

# A stamp holds a setting, and is rewritten only when the setting changes.
quote = '$(subst ','\'',$(1))'
stamp = mkdir -p $(@D); echo $(call quote,$(1)) | cmp -s - $@ || \
        { $(or $(2),:) && echo $(call quote,$(1)) >$@; }
require = CXX=$(call quote,$(CXX) $(CPPFLAGS) $(CXXFLAGS)) .ci/setup check $(1)

$(BUILD)/stamps/compile: FORCE
	@$(call stamp,$(COMPILE) $(OUTER_CXXFLAGS),$(call require,compiler gmp))
$(BUILD)/stamps/tests: FORCE
	@$(call stamp,$(TEST_CXXFLAGS),$(call require,doctest))
$(BUILD)/stamps/libedit: FORCE
	@$(call stamp,$(LIBEDIT))
$(BUILD)/stamps/link: FORCE
	@$(call stamp,$(LINK) $(STATIC) $(LIBS) $(LIB_OBJECTS) $(APP_OBJECTS))

.PRECIOUS: $(BUILD)/units/%.cpp
$(BUILD)/units/%.cpp: FORCE
	@mkdir -p $(@D); printf '#include "%s"\n' $(sort $(wildcard $*/*.cpp $(NESTED))) >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

compile = $(if $(VERBOSE),,@echo 'compile $*';) $(COMPILE) $(OWN_FLAGS) -MMD -MP -c $< -o $@
$(BUILD)/units/%.o: $(BUILD)/units/%.cpp $(BUILD)/stamps/compile
	$(compile) -I.
$(BUILD)/obj/%.o: %.cpp $(BUILD)/stamps/compile
	@mkdir -p $(@D)
	$(compile)

# The program is a client like any other: it cannot see the headers under lib.
$(LIB_OBJECTS): OWN_FLAGS = -Ilib
$(filter $(OUTER_LAYERS:%=$(BUILD)/units/%%),$(LIB_OBJECTS)): OWN_FLAGS += $(OUTER_CXXFLAGS)
$(APP_OBJECTS): OWN_FLAGS = -Iapps $(OUTER_CXXFLAGS)
$(RELEASE_OBJECTS): OWN_FLAGS = $(TEST_CXXFLAGS)
$(TEST_OBJECTS): OWN_FLAGS = -Ilib -Itests $(TEST_CXXFLAGS)
$(FUZZ_OBJECTS): OWN_FLAGS = -Ilib -Itests
$(CROSSCHECK_OBJECT): OWN_FLAGS = -Itests -isystem /usr/include/flint
$(TEST_OBJECTS): $(BUILD)/stamps/tests
$(APP_OBJECTS): $(BUILD)/stamps/libedit
ifeq ($(LIBEDIT),yes)
$(APP_OBJECTS): OWN_FLAGS += -DEXQUAD_LIBEDIT
APP_LIBS := -ledit
endif

# `ar q` keeps two objects of one name from different folders.
$(LIBRARY): $(LIB_OBJECTS) $(BUILD)/stamps/link
	@rm -f $@
	$(if $(VERBOSE),,@echo 'archive $@';) $(AR) qcs $@ $(LIB_OBJECTS)

# Loading shared libraries would be a third of start-up, so they are linked in where that is possible.
STATIC_LIBS = -static-libstdc++ -static-libgcc \
              -Wl,-Bstatic $(if $(APP_LIBS),-ledit -ltinfo -lbsd -lmd) -lgmpxx -lgmp -Wl,-Bdynamic $(LDLIBS)
$(PROGRAM): $(APP_OBJECTS) $(LIBRARY)
	$(if $(VERBOSE),,@echo 'link $@';) \
	$(if $(filter yes,$(STATIC)),$(LINK) $^ $(STATIC_LIBS) -o $@ 2>/dev/null ||) \
	$(LINK) $^ $(APP_LIBS) $(LIBS) -o $@

$(BUILD)/release-%: $(BUILD)/obj/tests/release/%/program.o $(LIBRARY)
	@$(LINK) $^ $(LIBS) -o $@

# Only the tests under tests/apps run programs. ARGS goes to doctest.
test: $(TEST_OBJECTS) $(LIBRARY) $(if $(findstring /tests/apps,$(TEST_OBJECTS)),$(PROGRAM) $(RELEASE_PROGRAMS))
	@$(LINK) $(TEST_OBJECTS) $(LIBRARY) $(LIBS) -o $(BUILD)/exquad-tests
	EXQUAD='$(abspath $(PROGRAM))' EXQUAD_LIBEDIT=$(LIBEDIT) $(BUILD)/exquad-tests $(ARGS)

# What the compiler is given, for other tools to read.
UNIT_SOURCES = $(patsubst %.o,%.cpp,$(filter $(BUILD)/units/%,$(LIB_OBJECTS) $(APP_OBJECTS) $(TEST_OBJECTS)))
list-sources: $(UNIT_SOURCES)
	@printf '%s\n' $^ $(patsubst $(BUILD)/obj/%.o,%.cpp,$(FUZZ_OBJECTS) $(RELEASE_OBJECTS) $(CROSSCHECK_OBJECT))

paper: $(PROGRAM)
	@$(PROGRAM) paper

tables: $(PROGRAM)
	apps/packaging/write-tables $(PROGRAM) $(BUILD)/tables

docs: $(PROGRAM)
	{ sed '/^<!-- make docs/q' docs/language.md && $(PROGRAM) --reference; } >$(BUILD)/language.md
	cp $(BUILD)/language.md docs/language.md
	{ sed '/^<!-- make docs/q' docs/limits.md && .ci/limits-table; } >$(BUILD)/limits.md
	cp $(BUILD)/limits.md docs/limits.md

bench: all
	bench/run $(PROGRAM) $(ARGS)

# Arb is a library of its own before FLINT 3, and part of FLINT from then on.
$(BUILD)/crosscheck: $(CROSSCHECK_OBJECT) $(LIBRARY)
	@$(LINK) $^ -lflint-arb -lflint $(LIBS) -o $@ 2>/dev/null || $(LINK) $^ -lflint $(LIBS) -o $@

crosscheck: $(BUILD)/crosscheck
	$< $(CROSSCHECK_SECONDS) $(ARGS)

install: all
	@apps/packaging/install install $(call quote,$(DESTDIR)) $(call quote,$(PREFIX)) $(BUILD) $(VERSION)

uninstall:
	@apps/packaging/install uninstall $(call quote,$(DESTDIR)) $(call quote,$(PREFIX))

DIST := exquad-$(VERSION)
dist:
	rm -rf $(BUILD)/$(DIST) && mkdir -p $(BUILD)/$(DIST)
	cp -Rp $(wildcard Makefile README.md apps bench docs include lib tests .ci .clang-*) $(BUILD)/$(DIST)
	tar -czf $(BUILD)/$(DIST).tar.gz -C $(BUILD) --owner=0 --group=0 --exclude=__pycache__ $(DIST)
	rm -rf $(BUILD)/$(DIST)

# `fuzzers` and `fuzz-seeds` need clang, which `fuzz` supplies in a build of its own.
FUZZERS := $(patsubst $(BUILD)/obj/tests/fuzz/%.o,$(BUILD)/fuzz-%,$(FUZZ_OBJECTS))
fuzzers: $(FUZZERS)
$(FUZZERS): $(BUILD)/fuzz-%: $(BUILD)/obj/tests/fuzz/%.o $(LIBRARY)
	$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz-seeds: $(FUZZERS)
	for fuzzer in $^; do $$fuzzer -runs=0 -verbosity=0 tests/fuzz/seeds/$${fuzzer##*/fuzz-} || exit; done

FUZZ_CXX ?= clang++
FUZZ_TARGETS ?= $(FUZZERS:$(BUILD)/fuzz-%=%)
fuzz:
	@$(MAKE) fuzzers BUILD=$(BUILD)/fuzz CXX='$(FUZZ_CXX)' \
	    CXXFLAGS='-O1 -gline-tables-only -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'
	@$(MAKE) $(FUZZ_TARGETS:%=fuzz-%)

fuzz-%: FORCE
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	$(BUILD)/fuzz/fuzz-$* -max_total_time=$(FUZZ_SECONDS) -timeout=60 -rss_limit_mb=4096 -max_len=2048 \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) -artifact_prefix=$(BUILD)/fuzz/$*- -verbosity=0 -print_funcs=0 -print_final_stats=1 \
	    $(BUILD)/fuzz/corpus/$* tests/fuzz/seeds/$*

-include $(patsubst %.o,%.d,$(LIB_OBJECTS) $(APP_OBJECTS) $(TEST_OBJECTS) $(FUZZ_OBJECTS) \
                             $(RELEASE_OBJECTS) $(CROSSCHECK_OBJECT))
endif
