libtestsupport_la_SOURCES += t/support/constraints.c t/support/constraints.h t/support/vertices.c t/support/vertices.h
C_TESTS += t/constraint/direction.test t/constraint/membership.test
