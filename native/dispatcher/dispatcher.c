/* The librfddl of `publish --level all`. It runs on any x64 processor, and forwards each call to the library of the best
 * level. The build defines RFDDL_VERSION, and writes functions.inc from the declarations of rfddl.h. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "loader.h"

#ifdef _WIN32
#pragma clang attribute push(__declspec(dllexport), apply_to = function)
#include "rfddl.h"
#pragma clang attribute pop
#else
#pragma GCC visibility push(default)
#include "rfddl.h"
#pragma GCC visibility pop
#endif

#if defined _WIN32
#define DISPATCHER "rfddl.dll"
#define EXTENSION "dll"
#elif defined __APPLE__
#define DISPATCHER "librfddl"
#define EXTENSION "dylib"
#else
#define DISPATCHER "librfddl"
#define EXTENSION "so"
#endif

enum { LOWEST_LEVEL = 2, LONGEST_ERROR = 8192 };

/* The command's check of CPUID and XGETBV, in level.c. */
int rfddl_processor_level(void);

static struct {
    const char *(*rfddl_version)(void);
    const char *(*rfddl_last_error)(void);
#define FUNCTION(name, parameters, ...) rfddl_status (*name) parameters;
#include "functions.inc"
#undef FUNCTION
} level;

static bool is_loaded;
static rfddl_status load_status;
static char load_error[LONGEST_ERROR];
static _Thread_local bool was_refused;

static bool find_functions(void *library)
{
    bool found = true;
#define FUNCTION(name, ...) found &= (*(void **)&level.name = loader_find(library, #name)) != NULL;
    FUNCTION(rfddl_version, )
    FUNCTION(rfddl_last_error, )
#include "functions.inc"
#undef FUNCTION
    return found;
}

/* Returns why the level cannot be used, or NULL. */
static const char *open_level(const char *file)
{
    const char *fault = NULL;
    void *library = loader_open(file, &fault);
    if (!library)
        return fault;
    if (!find_functions(library) || strcmp(level.rfddl_version(), RFDDL_VERSION) != 0)
        return "it is not of release " RFDDL_VERSION;
    return NULL;
}

static void load(void)
{
    int best = rfddl_processor_level();
    if (best < LOWEST_LEVEL) {
        load_status = RFDDL_ERROR_PROCESSOR;
        snprintf(load_error, sizeof load_error,
                 "This processor is too old for " DISPATCHER ", which needs x86-64-v2 (SSE4.2 and POPCNT).");
        return;
    }

    char file[64];
    snprintf(file, sizeof file, "rfddl-x86-64-v%d." EXTENSION, best);
    const char *fault = open_level(file);
    if (fault) {
        load_status = RFDDL_ERROR_INSTALLATION;
        snprintf(load_error, sizeof load_error,
                 "Cannot load %s: %s. Keep it beside the " DISPATCHER " that it was published with.", file, fault);
        return;
    }
    __atomic_store_n(&is_loaded, true, __ATOMIC_RELEASE);
}

/* The compiler's own atomics, since not every Windows SDK has stdatomic.h. */
static bool loaded(void)
{
    return __atomic_load_n(&is_loaded, __ATOMIC_ACQUIRE);
}

__attribute__((cold, noinline)) static bool load_once(void)
{
    loader_run_once(load);
    was_refused = !loaded();
    return !was_refused;
}

const char *rfddl_version(void)
{
    return RFDDL_VERSION;
}

const char *rfddl_last_error(void)
{
    if (loaded())
        return level.rfddl_last_error();
    return was_refused ? load_error : "";
}

/* A failed call leaves a new handle NULL, also when it never reaches a level. */
static void clear_handle(void *handle)
{
    if (handle)
        memset(handle, 0, sizeof(rfddl_model *));
}

#define FUNCTION(name, parameters, arguments, new_handle) \
    rfddl_status name parameters                          \
    {                                                     \
        if (loaded() || load_once())                      \
            return level.name arguments;                  \
        clear_handle(new_handle);                         \
        return load_status;                               \
    }
#include "functions.inc"
