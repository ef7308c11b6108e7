// Finds the processor's level, for the Native AOT command on Linux and macOS and for the C library's dispatcher.
// It is C because it runs before the runtime, and because C# cannot ask which registers the system has enabled.
#ifdef __x86_64__
#include <cpuid.h>
#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

enum { AVX_STATE = 0x06, AVX512_STATE = 0xe6 };

static int has(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

// The registers that the operating system saves. An instruction on any other faults, whatever CPUID says.
static unsigned enabled_state(void)
{
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
#ifdef __APPLE__
    // macOS enables the AVX-512 registers at their first use.
    int avx512 = 0;
    size_t size = sizeof avx512;
    if (sysctlbyname("hw.optional.avx512f", &avx512, &size, NULL, 0) == 0 && avx512)
        low |= AVX512_STATE;
#endif
    return low;
}

// The N of the highest x86-64-vN that can run here.
int rfddl_processor_level(void)
{
    unsigned a, b, c, d, basic = 0, structured = 0, extended = 0;
    __get_cpuid(1, &a, &b, &basic, &d);
    if (!has(basic, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B))
        return 1;
    if (!has(basic, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_MOVBE))
        return 2;

    __get_cpuid_count(7, 0, &a, &structured, &c, &d);
    __get_cpuid(0x80000001, &a, &b, &extended, &d);
    unsigned state = enabled_state();
    if (!has(state, AVX_STATE) || !has(structured, bit_AVX2 | bit_BMI | bit_BMI2) || !has(extended, bit_LZCNT))
        return 2;
    unsigned avx512 = bit_AVX512F | bit_AVX512DQ | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL;
    return has(state, AVX512_STATE) && has(structured, avx512) ? 4 : 3;
}

#else
int rfddl_processor_level(void)
{
    return 0;
}
#endif
