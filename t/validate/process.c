#include "base/process.h"
#include "support/tap.h"
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENT = 60000, BRIEF = 200 };

static process *start(const char *script) {
    process *child;
    MUST(process_start(&child, (const char *const[]){"sh", "-c", script, NULL}, &tap_error));
    return child;
}

static process_outcome say(process_line *reply, process *child, const char *request, long milliseconds) {
    return process_exchange(reply, child, (process_line){request, strlen(request)}, milliseconds, &tap_error);
}

static bool replies(process *child, const char *request, const char *expected) {
    process_line reply;
    return say(&reply, child, request, PATIENT) == PROCESS_REPLIED && strcmp(reply.bytes, expected) == 0;
}

static void test_answers(const char *long_line) {
    process_line reply;
    process *child = start("cat");
    tap_ok(replies(child, "one\n", "one") && replies(child, "\n \n two\r\n", "two"),
           "a line comes back without the white space around it");
    tap_ok(say(&reply, child, long_line, PATIENT) == PROCESS_REPLIED && reply.length == strlen(long_line) - 1,
           "a line longer than the pipes passes both ways at once");
    tap_ok(replies(child, "a\nb\n", "a") && say(&reply, child, "c\n", PATIENT) == PROCESS_FLOODED,
           "a second line is noticed");
    process_stop(child, PATIENT);
    child = start("read -r line; head -c 3000000 /dev/zero >&2; printf last");
    tap_ok(replies(child, "x\n", "last"), "a flood on standard error does not block, and a last line counts");
    process_stop(child, PATIENT);
}

static void expect(const char *script, const char *request, process_outcome outcome, const char *words) {
    process_line reply;
    process *child = start(script);
    process_outcome got = say(&reply, child, request, outcome == PROCESS_TIMED_OUT ? BRIEF : PATIENT);
    if (!tap_ok(got == outcome && strstr(tap_error.message, words), "%s: %s", script, words))
        tap_note("%s", tap_error.message);
    process_stop(child, 0);
}

static void test_misbehaviour(const char *long_line) {
    expect("exit 3", long_line, PROCESS_ENDED, "status 3");
    expect("echo oh dear >&2; exit 1", "x\n", PROCESS_ENDED, "ends: oh dear");
    expect("kill -s KILL $$", "x\n", PROCESS_ENDED, "signal 9");
    expect("exec >&-; sleep 100", "x\n", PROCESS_ENDED, "closed its output");
    expect("sleep 100 & exit 2", "x\n", PROCESS_ENDED, "status 2");
    expect("sleep 100", long_line, PROCESS_TIMED_OUT, "did not read");
    expect("exec <&-; sleep 100", "x\n", PROCESS_TIMED_OUT, "did not read");
    expect("yes ''", "x\n", PROCESS_TIMED_OUT, "no answer");
    expect("yes >&2", "x\n", PROCESS_TIMED_OUT, "no answer");
    expect("cat /dev/zero", "x\n", PROCESS_FLOODED, "more than");
    expect("yes", long_line, PROCESS_FLOODED, "before it had read");
    process *child;
    tap_refused(process_start(&child, (const char *const[]){"/no/such/program", NULL}, &tap_error),
                &tap_error, KSUB_ENVIRONMENT, "cannot run", "a missing program");
}

/* Every descendant inherits the write end of `witness`, so the pipe ends only when all of them are gone. */
static bool leaves_nothing(const char *script, bool killed) {
    int witness[2];
    if (pipe(witness) != 0 || fflush(stdout) != 0)
        return false;
    pid_t owner = fork();
    if (owner == 0) {
        process *child = start(script);
        if (!replies(child, "x\n", "ready"))
            _exit(1);
        if (killed)
            raise(SIGKILL);
        process_stop(child, 0);
        _exit(0);
    }
    close(witness[1]);
    int status = 1;
    waitpid(owner, &status, 0);
    bool gone = poll(&(struct pollfd){.fd = witness[0], .events = POLLIN}, 1, PATIENT) == 1;
    close(witness[0]);
    return gone && (killed ? WIFSIGNALED(status) : status == 0);
}

int main(void) {
    static char long_line[1 << 20];
    memset(long_line, 'x', sizeof long_line - 2);
    long_line[sizeof long_line - 2] = '\n';
    test_answers(long_line);
    test_misbehaviour(long_line);
    const char *family = "trap '' TERM HUP; sleep 100 & echo ready; sleep 100";
    const char *regrouped = "exec timeout 100 sh -c 'sleep 100 & echo ready; sleep 100'";
    tap_ok(leaves_nothing(family, false), "stopping a child ends its children");
    tap_ok(leaves_nothing(family, true), "so does the death of its owner");
    tap_ok(leaves_nothing(regrouped, false) && leaves_nothing(regrouped, true),
           "also if the child starts a group of its own");
    return tap_done();
}
