/* Stands in for one level's rfddl.dll, which Native AOT cannot compile on Linux. The build defines SIMD and RFDDL_VERSION.
 * It has every function, and all but those below do nothing. */
#include <stdint.h>

typedef int32_t status;

#define rfddl_simd unused_simd
#define FUNCTION(name, ...) status name(void) { return 0; }
#include "functions.inc"
#undef rfddl_simd

const char *rfddl_version(void)
{
    return RFDDL_VERSION;
}

const char *rfddl_last_error(void)
{
    return "";
}

status rfddl_simd(const char **name)
{
    *name = SIMD;
    return 0;
}
