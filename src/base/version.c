#include <ksub/status.h>

const char *ksub_version(void) {
    return PACKAGE_VERSION;
}
