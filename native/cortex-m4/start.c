/*
 * Starts a C program on the Cortex-M4 of qemu's mps2-an386 board. Link it with --specs=rdimon.specs, which gives the program the
 * host's files and exit status, and with -Wl,--section-start=.vectors=0.
 */
#include <stdint.h>
#include <stdlib.h>

#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88u)
#define FULL_ACCESS_TO_FLOATS (0xFu << 20)
#define TOP_OF_RAM 0x20400000u

void _start(void);

static void reset(void)
{
    COPROCESSOR_ACCESS |= FULL_ACCESS_TO_FLOATS;
    __asm__ volatile("dsb\n\tisb");
    _start();
}

static void fault(void)
{
    _Exit(70);
}

__attribute__((used, section(".vectors"))) static const struct {
    uintptr_t stack;
    void (*reset)(void), (*non_maskable_interrupt)(void), (*hard_fault)(void);
} vectors = {TOP_OF_RAM, reset, fault, fault};
