ksub_SOURCES += src/cli/main.c src/cli/cli.h src/cli/arguments.c src/cli/guard.c src/cli/help.c \
	src/cli/progress.c
ksub_SOURCES += src/cli/solve.c
ksub_SOURCES += src/cli/eval.c
ksub_SOURCES += src/cli/inputs.c
ksub_SOURCES += src/cli/check.c
ksub_SOURCES += src/cli/opt.c
ksub_SOURCES += src/cli/round.c
ksub_SOURCES += src/cli/verify.c src/cli/export.c
ksub_SOURCES += src/cli/import.c
ksub_SOURCES += src/cli/generate.c
ksub_SOURCES += src/cli/validate.c
ksub_SOURCES += src/cli/vectors.c
ksub_SOURCES += src/cli/errata.c

dist_man_MANS = man/ksub.1
