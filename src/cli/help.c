#include "cli/cli.h"

#include <stdio.h>

enum { HELP_COLUMN = 26 };

void cli_print_overview(const command *const *commands) {
    printf("ksub: constrained k-submodular maximization, with exact numbers and checked guarantees\n\n"
           "Usage: ksub COMMAND [arguments]\n\nCommands:\n");
    for (; *commands; commands++)
        printf("  %-10s%s\n", (*commands)->name, (*commands)->summary);
    printf("\nA file named - is standard input. `ksub COMMAND --help` lists the flags, and\n"
           "`ksub --version` prints the version.\n\n"
           "Exit status: 0 fine, 1 something was refuted, 2 bad input or usage, 3 past a limit,\n"
           "4 the environment failed.\n\n"
           "Example:\n  ksub generate coverage --n 6 --k 2 --constraint uniform | ksub solve -\n");
}

static void print_flag(const flag *option) {
    int width = printf("  --%s %s", option->name, option->value ? option->value : "");
    if (width >= HELP_COLUMN) {
        printf("\n");
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void cli_print_help(const command *action) {
    printf("Usage: ksub %s %s\n\n%s.\n", action->name, action->usage, action->summary);
    if (action->details)
        printf("%s\n", action->details);
    printf("\nFlags:\n");
    for (const flag *option = action->flags; option->name; option++)
        print_flag(option);
    print_flag(&(flag){"json", NULL, "print one JSON object, with exact numbers"});
    printf("\nExample:\n  %s\n", action->example);
}
