C_TESTS += t/validate/process.test
