libcore_la_SOURCES += src/api/eval.c src/io/eval_report.c src/io/eval_report.h
libcore_la_SOURCES += src/api/instance_read.c
libcore_la_SOURCES += \
	src/api/opt.c \
	src/api/round.c \
	src/api/solve.c \
	src/io/solution_text.c src/io/solution_text.h \
	src/io/solve_fields.c \
	src/io/solve_plot.c \
	src/io/solve_report.h \
	src/io/solve_text.c
libcore_la_SOURCES += src/api/errata.c src/api/errata.h src/api/errata_list.c src/api/errata_tools.c \
	src/api/errata_extension.c src/api/errata_solver.c
