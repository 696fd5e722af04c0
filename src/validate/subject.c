#include "validate/subject.h"

#include "base/limits.h"
#include <string.h>

enum { FAREWELL_MILLISECONDS = 1000 };

void subject_forget(subject *tested) {
    process_stop(tested->child, 0);
    tested->child = NULL;
    text_release(&tested->history);
    tested->requests_in_life = 0;
}

void subject_release(subject *tested) {
    process_stop(tested->child, FAREWELL_MILLISECONDS);
    tested->child = NULL;
    subject_forget(tested);
    callback_release(&tested->server);
}

static ksub_status exchange(process_line *reply, verdict *found, subject *tested, process_line request,
                            long patience) {
    ksub_error why;
    process_outcome outcome = process_exchange(reply, tested->child, request, patience, &why);
    if (outcome == PROCESS_REPLIED)
        return KSUB_OK;
    process_stop(tested->child, 0);
    tested->child = NULL;
    finding kind = outcome == PROCESS_TIMED_OUT ? FAULT_HANG
                   : outcome == PROCESS_ENDED   ? FAULT_CRASH
                                                : FAULT_PROTOCOL;
    return CONCLUDE(found, kind, "the child %s", why.message);
}

ksub_status subject_greet(process_line *reply, verdict *found, subject *tested, ksub_error *error) {
    static const char hello[] = "{\"op\":\"hello\",\"protocol\":1}\n";
    if (!tested->command) {
        *reply = (process_line){tested->server.claims, strlen(tested->server.claims)};
        return KSUB_OK;
    }
    subject_forget(tested);
    long began = process_clock();
    TRY(process_start(&tested->child, tested->command, error));
    TRY(exchange(reply, found, tested, (process_line){hello, sizeof hello - 1}, tested->start_patience));
    tested->startup = process_clock() - began;
    return KSUB_OK;
}

ksub_status subject_ask(process_line *reply, verdict *found, subject *tested, process_line request,
                        ksub_error *error) {
    if (tested->command && !tested->child)
        TRY(subject_greet(reply, found, tested, error));
    tested->requests++;
    tested->requests_in_life++;
    if (!tested->command)
        return callback_serve(reply, found, &tested->server, request, error);
    if (text_length(&tested->history) + request.length <= LIMIT_HISTORY_BYTES)
        text_append(&tested->history, request.bytes, request.length);
    long began = process_clock();
    TRY(exchange(reply, found, tested, request, tested->patience));
    long took = process_clock() - began;
    tested->slowest = took > tested->slowest ? took : tested->slowest;
    return KSUB_OK;
}
