/* Stands in for a faster rfddl.exe. It prints its level, its arguments and its input, and exits with a code of its own. */
#include <stdio.h>

int main(int count, char **arguments)
{
    printf("%s", SIMD);
    for (int i = 1; i < count; i++)
        printf("[%s]", arguments[i]);
    for (int next = getchar(); next != EOF; next = getchar())
        putchar(next);
    return 42;
}
