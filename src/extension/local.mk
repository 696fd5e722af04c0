libcore_la_SOURCES += \
	src/extension/sampled/draw.c \
	src/extension/sampled/draw.h \
	src/extension/sampled/estimate.c \
	src/extension/sampled/radius.c \
	src/extension/sampled/radius.h \
	src/extension/sampled/ranges.c \
	src/extension/sampled/ranges.h \
	src/extension/sampled/sampler.c \
	src/extension/sampled/sampler.h \
	src/extension/sampled/tally.c \
	src/extension/sampled/tally.h \
	src/extension/source.h
