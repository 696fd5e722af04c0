libcore_la_SOURCES += src/api/eval.c src/io/eval_report.c src/io/eval_report.h
libcore_la_SOURCES += src/api/instance_read.c
