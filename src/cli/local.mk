ksub_SOURCES += src/cli/main.c
