libcore_la_SOURCES += \
	src/model/constraint.c \
	src/model/constraint.h \
	src/model/constraint/bases.c \
	src/model/constraint/callback.c \
	src/model/constraint/field.c \
	src/model/constraint/graphic.c \
	src/model/constraint/kind.h \
	src/model/constraint/knapsack.c \
	src/model/constraint/label_size.c \
	src/model/constraint/laminar.c \
	src/model/constraint/linear.c \
	src/model/generate/constraint.c \
	src/model/generate/constraint.h \
	src/model/generate/constraint_matroid.c \
	src/model/items.c \
	src/model/items.h \
	src/model/packing.c \
	src/model/packing.h
