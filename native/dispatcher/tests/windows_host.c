/* Makes its first calls on several threads at once, away from the folder in which it started. Prints the SIMD path, or
 * the status and the error. */
#include <windows.h>

#include "../../tests/check.h"

enum { THREADS = 4 };

static DWORD WINAPI ask(void *unused)
{
    const char *simd;
    (void)unused;
    CHECK(*rfddl_last_error() == '\0');
    rfddl_status status = rfddl_simd(&simd);
    CHECK((status == RFDDL_OK) == (*rfddl_last_error() == '\0'));
    return (DWORD)status;
}

int main(int count, char **arguments)
{
    HANDLE threads[THREADS];
    CHECK(count == 2 && SetCurrentDirectoryA(arguments[1]));
    for (int i = 0; i < THREADS; i++)
        CHECK((threads[i] = CreateThread(NULL, 0, ask, NULL, 0, NULL)) != NULL);
    CHECK(WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE) == WAIT_OBJECT_0);

    const char *simd;
    rfddl_status status = rfddl_simd(&simd);
    for (int i = 0; i < THREADS; i++) {
        DWORD theirs;
        CHECK(GetExitCodeThread(threads[i], &theirs) && theirs == (DWORD)status);
    }
    if (status == RFDDL_OK)
        puts(simd);
    else
        printf("%d: %s\n", status, rfddl_last_error());
    return EXIT_SUCCESS;
}
