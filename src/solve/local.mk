libcore_la_SOURCES += \
	src/solve/budget_shares.c src/solve/budget_shares.h \
	src/solve/continuation.c src/solve/continuation.h \
	src/solve/engine.c src/solve/engine.h \
	src/solve/frank_wolfe.c src/solve/frank_wolfe.h \
	src/solve/greedy.c src/solve/greedy.h \
	src/solve/guarantee.c src/solve/guarantee.h \
	src/solve/improve.c src/solve/improve.h \
	src/solve/optimum.c src/solve/optimum.h \
	src/solve/plan.c src/solve/plan.h \
	src/solve/plan_effort.c src/solve/plan_effort.h \
	src/solve/premises.h \
	src/solve/ratio.c src/solve/ratio.h \
	src/solve/round/contention.c \
	src/solve/round/distribution.c \
	src/solve/round/pipage.c src/solve/round/pipage.h \
	src/solve/round/round.c src/solve/round/round.h \
	src/solve/round/shares.c \
	src/solve/round/swap.c \
	src/solve/rule.c src/solve/rule.h \
	src/solve/scope.c src/solve/scope.h \
	src/solve/seeds.c src/solve/seeds.h \
	src/solve/settings.c src/solve/settings.h \
	src/solve/solver.c src/solve/solver.h \
	src/solve/solver_prepare.c \
	src/solve/upper_bound.c src/solve/upper_bound.h
