/* Measures a call's stack on any processor: paint_stack(), the call, and then stack_used(), all from one function. */
#include <stddef.h>
#include <stdint.h>

enum { PAINTED_BYTES = 1 << 16, PAINT = 0xA5 };

static uintptr_t painted, stack_top;

__attribute__((noinline)) static void paint_stack(void)
{
    volatile unsigned char area[PAINTED_BYTES];
    for (size_t i = 0; i < sizeof area; i++)
        area[i] = PAINT;
    painted = (uintptr_t)area;
    stack_top = (uintptr_t)__builtin_dwarf_cfa();
}

__attribute__((always_inline)) static inline size_t stack_used(void)
{
    uintptr_t lowest = painted;
    while (lowest < stack_top && *(volatile unsigned char *)lowest == PAINT)
        lowest++;
    return (size_t)(stack_top - lowest);
}
