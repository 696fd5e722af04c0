C_TESTS += t/base/number.test
