libtestsupport_la_SOURCES += t/support/literal.c t/support/literal.h
C_TESTS += t/exact/literal.test
