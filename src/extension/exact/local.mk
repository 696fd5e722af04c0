libcore_la_SOURCES += \
	src/extension/exact/exact.c src/extension/exact/exact.h \
	src/extension/exact/source.c

libcore_la_SOURCES += \
	src/api/check.c \
	src/check/function.c src/check/function.h \
	src/check/function_scan.c src/check/function_scan.h \
	src/io/function_report.c src/io/function_report.h
