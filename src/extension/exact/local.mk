libcore_la_SOURCES += \
	src/extension/exact/block.c src/extension/exact/block.h \
	src/extension/exact/combine.c src/extension/exact/combine.h \
	src/extension/exact/offsets.c src/extension/exact/offsets.h \
	src/extension/exact/plan.c src/extension/exact/plan.h \
	src/extension/exact/sweep.c src/extension/exact/sweep.h \
	src/extension/exact/tally.c src/extension/exact/tally.h \
	src/extension/exact/combine_lanes.c \
	src/extension/exact/exact.c src/extension/exact/exact.h \
	src/extension/exact/source.c

libcore_la_SOURCES += \
	src/api/check.c \
	src/check/function.c src/check/function.h \
	src/check/function_scan.c src/check/function_scan.h \
	src/io/function_report.c src/io/function_report.h
