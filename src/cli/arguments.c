#include "cli/cli.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_FLAGS = 64 };

static const flag implied[] = {{"json", NULL, NULL}, {"help", NULL, NULL}, {NULL}};

ksub_status cli_misuse(invocation *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(call->error.message, sizeof call->error.message, format, arguments);
    va_end(arguments);
    return KSUB_BAD_INPUT;
}

static const flag *find_flag(const flag *flags, const char *name) {
    for (; flags->name; flags++)
        if (strcmp(flags->name, name) == 0)
            return flags;
    return NULL;
}

static ksub_status refuse_flag(invocation *call, const char *word) {
    const char *names[MOST_FLAGS] = {"json", "help"}, *typed = word + strspn(word, "-"), *nearest = NULL;
    int count = 2;
    for (const flag *known = call->action->flags; known->name && count < MOST_FLAGS - 1; known++) {
        names[count++] = known->name;
        if (!nearest && strlen(typed) > 2 && strncmp(known->name, typed, strlen(typed)) == 0)
            nearest = known->name;
    }
    if (nearest || (nearest = ksub_nearest_word(typed, names)))
        return cli_misuse(call, "%s has no flag %.60s; did you mean --%s?", call->action->name, word,
                          nearest);
    return cli_misuse(call, "%s has no flag %.60s; see ksub %s --help", call->action->name, word,
                      call->action->name);
}

static ksub_status store(invocation *call, const char *name, const char *value) {
    if (strcmp(name, "json") == 0)
        call->json = true;
    else if (strcmp(name, "help") == 0)
        call->help = true;
    else if (strcmp(name, "at") == 0)
        call->at = value;
    else if (strcmp(name, "oracle") == 0)
        call->oracle = value;
    else if (strcmp(name, "output") == 0)
        call->output = value;
    else
        return ksub_options_set(call->options, name, value, &call->error);
    return KSUB_OK;
}

static const char *long_name(const char *word) {
    if (word[1] == '-')
        return word + 2;
    return strcmp(word, "-h") == 0 ? "help" : strcmp(word, "-o") == 0 ? "output" : "";
}

/* Moves *next past the value if that is a word of its own. */
static ksub_status take_flag(invocation *call, char *word, char ***next) {
    char *equals = strchr(word, '=');
    if (equals)
        *equals = '\0';
    const flag *common = find_flag(implied, long_name(word));
    const flag *known = common ? common : find_flag(call->action->flags, long_name(word));
    if (!known)
        return refuse_flag(call, word);
    if (equals)
        return common ? cli_misuse(call, "%s takes no value", word) : store(call, known->name, equals + 1);
    if (!known->value)
        return store(call, known->name, "yes");
    if (!**next || strncmp(**next, "--", 2) == 0)
        return cli_misuse(call, "%s needs a value: %s %s", word, word, known->value);
    return store(call, known->name, *(*next)++);
}

ksub_status cli_parse(invocation *call, char **words) {
    const command *action = call->action;
    call->operands = words;
    for (bool flags_ended = false; *words;) {
        char *word = *words++;
        ksub_status status = KSUB_OK;
        if (flags_ended || word[0] != '-' || !word[1])
            call->operands[call->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            flags_ended = true;
        else
            status = take_flag(call, word, &words);
        if (status != KSUB_OK || call->help)
            return status;
    }
    call->operands[call->operand_count] = NULL;
    if (call->operand_count < action->least_operands)
        return cli_misuse(call, "usage: ksub %s %s; see ksub %s --help", action->name, action->usage,
                          action->name);
    if (call->operand_count > action->most_operands)
        return cli_misuse(call, "\"%.60s\" is one word too many; usage: ksub %s %s",
                          call->operands[action->most_operands], action->name, action->usage);
    return KSUB_OK;
}
