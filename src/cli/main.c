#include <ksub/ksub.h>
#include <stdio.h>

int main(void) {
    printf("ksub %s\n", ksub_version());
    return 0;
}
