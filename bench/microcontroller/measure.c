/*
 * Labels the rows of rows.bin on qemu's Cortex-M4. It prints the mean instructions for a label, the stack of the first, and then
 * each row's class. Under -icount shift=0 an instruction takes 1 ns of the board's time, so its timer counts instructions.
 */
#include <stdint.h>
#include <stdio.h>

#include "stack.h"

#define TIMER ((volatile uint32_t *)0x40000000u)

enum { CONTROL, VALUE, RELOAD };
enum { INSTRUCTIONS_PER_TICK = 40, KNOWN_LOOPS = 1000000 };

int classify(const float *sample);

static float rows[ROWS][INPUTS];
static int classes[ROWS];

static uint32_t ticks(void)
{
    return UINT32_MAX - TIMER[VALUE];
}

/* Times a loop of two instructions. */
static int counts_instructions(void)
{
    uint32_t left = KNOWN_LOOPS, start = ticks();
    __asm__ volatile("1: subs %0, #1\n\tbne 1b" : "+r"(left) : : "cc");
    uint32_t counted = (ticks() - start) * INSTRUCTIONS_PER_TICK;
    return counted >= 2 * KNOWN_LOOPS && counted <= 2 * KNOWN_LOOPS + 2 * INSTRUCTIONS_PER_TICK;
}

int main(void)
{
    FILE *file = fopen("rows.bin", "rb");
    TIMER[RELOAD] = TIMER[VALUE] = UINT32_MAX;
    TIMER[CONTROL] = 1;
    if (file == NULL || fread(rows, sizeof rows, 1, file) != 1 || !counts_instructions()) {
        fputs("The rows are missing, or the timer does not count instructions.\n", stderr);
        return 1;
    }

    paint_stack();
    classify(rows[0]);
    unsigned long stack = stack_used();

    uint32_t start = ticks();
    for (int row = 0; row < ROWS; row++)
        classes[row] = classify(rows[row]);
    uint64_t instructions = (uint64_t)(ticks() - start) * INSTRUCTIONS_PER_TICK;

    printf("%lu %lu\n", (unsigned long)(instructions / ROWS), stack);
    for (int row = 0; row < ROWS; row++)
        printf("%d\n", classes[row]);
    return 0;
}
