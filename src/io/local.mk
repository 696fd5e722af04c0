libcore_la_SOURCES += \
	src/base/doc.c src/base/doc.h src/base/doc_node.h \
	src/base/doc_build.c src/base/doc_error.c src/base/doc_read.c \
	src/io/file.c src/io/file.h \
	src/io/input.c src/io/input.h \
	src/io/json.h src/io/json_read.c src/io/json_write.c \
	src/io/plot.c src/io/plot.h src/io/plot_axis.c src/io/plot_axis.h \
	src/io/report.c src/io/report.h \
	src/api/matrix_read.c

libcore_la_SOURCES += src/api/import.c \
	src/io/import/cell.c src/io/import/constraints.c src/io/import/coverage.c \
	src/io/import/cube.c src/io/import/cube.h src/io/import/cube_long.c \
	src/io/import/cut.c src/io/import/delimiter.c src/io/import/delimiter.h \
	src/io/import/entropy.c src/io/import/facility.c src/io/import/features.c \
	src/io/import/graph.c src/io/import/graph.h src/io/import/graph_columns.c \
	src/io/import/import.c src/io/import/import.h src/io/import/influence.c \
	src/io/import/items.c src/io/import/job.h src/io/import/lists.c \
	src/io/import/roster.c src/io/import/roster.h src/io/import/sheet.c \
	src/io/import/sheet.h src/io/import/sheet_body.c src/io/import/sheet_read.c \
	src/io/import/table.c
EXTRA_DIST += examples/data
