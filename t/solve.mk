libtestsupport_la_SOURCES += t/support/solving.c t/support/solving.h
C_TESTS += t/solve/checks.test t/solve/combinatorial.test t/solve/ratio.test t/solve/rounding.test \
	t/solve/sweep.test
C_TESTS += t/solve/library.test t/solve/stopping.test t/solve/measured.test t/solve/dear_values.test
C_TESTS += t/solve/dear_matroid.test
SCRIPT_TESTS += t/solve/commands.t t/solve/premises.t t/solve/dear_commands.t
EXTRA_DIST += examples/cameras.json
