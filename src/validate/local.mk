libcore_la_SOURCES += \
	src/base/process.c src/base/process.h src/base/process_exchange.c src/base/process_state.h
libcore_la_SOURCES += src/io/oracle.c
