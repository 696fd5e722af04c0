libcore_la_SOURCES += \
	src/check/checked_solve.c src/check/checked_solve.h \
	src/check/checker.c src/check/checker.h \
	src/check/evidence.h \
	src/check/grounds.c src/check/grounds.h \
	src/check/property.c src/check/property.h \
	src/check/property_point.c \
	src/check/property_run.c \
	src/check/set_list.c src/check/set_list.h \
	src/check/trace.c src/check/trace.h
