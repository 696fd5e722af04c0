# Instrumented builds, apart from the ordinary one and without configure. The scripts beside this file call it:
#     make -f fuzz/build.mk MODE=libfuzzer|afl|tsan OUT=FOLDER FOLDER/PROGRAM
# A program own-NAME is made of the sources in OWN, with the flags in OWN_FLAGS. LIBRARY may name a ready archive.
MODE = libfuzzer
OUT = _build/$(MODE)
CCACHE := $(shell command -v ccache)
CLANG = clang

# Only the code under test guides the fuzzer; the decoders and the plain references would only slow it.
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all -fopenmp-simd
GUIDED = $(CLANG) -fsanitize=fuzzer-no-link
LINK = $(CLANG) -fsanitize=fuzzer
ifeq ($(MODE),afl)
export AFL_QUIET = 1
export AFL_DONT_OPTIMIZE = 1
GUIDED = afl-clang-fast
LINK = afl-clang-fast -fsanitize=fuzzer
endif
ifeq ($(MODE),tsan)
SANITIZE = -fsanitize=thread -fopenmp-simd
GUIDED = $(CLANG)
LINK = $(CLANG) -pthread
endif

FLAGS = -std=gnu11 -O1 -Wno-pass-failed -g1 -ffp-contract=off $(SANITIZE) -D_GNU_SOURCE '-DPACKAGE_VERSION="0"' \
	-Iinclude -iquote src -iquote t -iquote fuzz
LIBS = -pthread -lz -lcsv -lyajl -lglpk -lmpfr -lgmp -lm

objects = $(patsubst %.c,$(OUT)/objects/%.o,$(1))
library := $(call objects,$(sort $(shell find src -name '*.c' ! -path 'src/cli/*')))
kit := $(call objects,$(filter-out %/replay.c %/engine.c %/tap.c,$(wildcard fuzz/kit/*.c t/support/*.c)))
LIBRARY = $(OUT)/library.a
linked := $(OUT)/objects/fuzz/kit/engine.o $(OUT)/kit.a $(LIBRARY)
harnesses := $(patsubst fuzz/%.c,$(OUT)/%,$(wildcard fuzz/*.c))

$(OUT)/objects/src/%.o: src/%.c
	@mkdir -p $(@D)
	$(CCACHE) $(GUIDED) $(FLAGS) -MMD -MP -c $< -o $@

$(OUT)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(CCACHE) $(CLANG) $(FLAGS) -MMD -MP -c $< -o $@

$(OUT)/library.a: $(library)
$(OUT)/kit.a: $(kit)
$(OUT)/library.a $(OUT)/kit.a: fuzz/build.mk
	rm -f $@ && ar qcs $@ $(filter %.o,$^)

$(harnesses): $(OUT)/%: $(OUT)/objects/fuzz/%.o $(linked)
	$(LINK) $(FLAGS) $^ $(LIBS) -o $@

$(OUT)/own-%: $(OWN) $(linked) always
	$(LINK) $(FLAGS) $(filter-out always,$^) $(OWN_FLAGS) $(LIBS) -o $@

# One changed source, linked ahead of the library, takes the place of the original.
$(OUT)/planted.o: $(OUT)/planted.c
	$(CCACHE) $(GUIDED) $(FLAGS) -c $< -o $@

$(OUT)/planted-%: $(OUT)/planted.o $(OUT)/objects/fuzz/%.o $(linked)
	$(LINK) $(FLAGS) $^ $(LIBS) -o $@

$(OUT)/threads: $(call objects,t/fuzz/threads.c t/support/tap.c) $(OUT)/library.a
	$(LINK) $(FLAGS) $^ $(LIBS) -o $@

.SECONDARY:
.PHONY: always
-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
