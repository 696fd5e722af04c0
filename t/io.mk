C_TESTS += t/io/doc.test t/io/json.test t/io/plot.test t/io/import_graph.test t/io/import_table.test
t_io_import_graph_test_SOURCES = t/io/import_graph.c t/io/importing.c t/io/importing.h
t_io_import_table_test_SOURCES = t/io/import_table.c t/io/importing.c t/io/importing.h
SCRIPT_TESTS += t/cli/usage.t t/cli/output.t t/cli/limits.t t/cli/import.t
