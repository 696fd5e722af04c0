libtestsupport_la_SOURCES += t/support/constraints.c t/support/constraints.h t/support/vertices.c t/support/vertices.h
C_TESTS += t/constraint/read.test t/constraint/packing.test t/constraint/simplex.test \
	t/constraint/direction.test t/constraint/membership.test
C_TESTS += t/constraint/methods.test t/constraint/exchange.test t/constraint/span.test
C_TESTS += t/constraint/glpk_failure.test t/constraint/errata.test
SCRIPT_TESTS += t/constraint/command.t
