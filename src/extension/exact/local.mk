libcore_la_SOURCES += \
	src/extension/exact/exact.c src/extension/exact/exact.h \
	src/extension/exact/source.c
