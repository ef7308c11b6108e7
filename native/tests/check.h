/* The assertions of the C tests. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rfddl.h>

#define CHECK(condition) check(condition, __FILE__, __LINE__, #condition)
#define OK(call) CHECK((call) == RFDDL_OK)
#define FAILS(status, words, call) CHECK((call) == RFDDL_ERROR_##status && strstr(rfddl_last_error(), words))

static void check(int holds, const char *file, int line, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\nThe last error: %s\n", file, line, condition, rfddl_last_error());
        exit(EXIT_FAILURE);
    }
}
