/* Stands in for level.c, since Wine cannot be given another processor. The variable LEVEL is the answer. */
#include <stdlib.h>

int rfddl_processor_level(void)
{
    return atoi(getenv("LEVEL"));
}
