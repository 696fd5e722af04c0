libcore_la_SOURCES += \
	src/base/doc.c src/base/doc.h src/base/doc_node.h \
	src/base/doc_build.c src/base/doc_error.c src/base/doc_read.c \
	src/io/file.c src/io/file.h \
	src/io/input.c src/io/input.h \
	src/io/json.h src/io/json_read.c src/io/json_write.c \
	src/io/plot.c src/io/plot.h src/io/plot_axis.c src/io/plot_axis.h \
	src/io/report.c src/io/report.h \
	src/api/matrix_read.c
