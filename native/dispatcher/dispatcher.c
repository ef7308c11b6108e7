/* The librfddl of `publish --level all`. It runs on any x64 processor, and forwards each call to the library of the best
 * level. The build defines RFDDL_VERSION, and writes functions.inc from the declarations of rfddl.h. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC visibility push(default)
#include "rfddl.h"
#pragma GCC visibility pop

#ifdef __APPLE__
#define EXTENSION "dylib"
#else
#include <elf.h>
#define EXTENSION "so"
#endif

enum { LOWEST_LEVEL = 2 };

/* The command's check of CPUID and XGETBV, in level.c. */
int rfddl_processor_level(void);

static struct {
    const char *(*rfddl_version)(void);
    const char *(*rfddl_last_error)(void);
#define FUNCTION(name, parameters, ...) rfddl_status (*name) parameters;
#include "functions.inc"
#undef FUNCTION
} level;

static char folder[PATH_MAX];
static pthread_once_t once = PTHREAD_ONCE_INIT;
static atomic_bool is_loaded;
static rfddl_status load_status;
static char load_error[3 * PATH_MAX];
static _Thread_local bool was_refused;

/* This runs as the library is loaded: the loader's name for it may be relative, and the host may change folder later. */
__attribute__((constructor)) static void find_own_folder(void)
{
    Dl_info self;
    if (dladdr(folder, &self) && realpath(self.dli_fname, folder))
        *strrchr(folder, '/') = '\0';
    else
        strcpy(folder, "?");
}

static bool find_functions(void *library)
{
    bool found = true;
#define FUNCTION(name, ...) found &= (*(void **)&level.name = dlsym(library, #name)) != NULL;
    FUNCTION(rfddl_version, )
    FUNCTION(rfddl_last_error, )
#include "functions.inc"
#undef FUNCTION
    return found;
}

/* Linux's loader maps a file without checking its length, and dies of SIGBUS. The table of sections comes last. */
static bool is_cut_short(const char *path)
{
#ifdef __APPLE__
    (void)path;
    return false;
#else
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    Elf64_Ehdr header;
    bool is_elf = fread(&header, sizeof header, 1, file) == 1 && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0;
    bool is_short = is_elf && fseek(file, 0, SEEK_END) == 0 && (Elf64_Off)ftell(file) < header.e_shoff;
    fclose(file);
    return is_short;
#endif
}

/* Returns why the level cannot be used, or NULL. */
static const char *open_level(const char *file)
{
    if (folder[0] != '/')
        return "the folder of librfddl cannot be found";
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, file);
    if (is_cut_short(path))
        return "it is cut short";
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return dlerror();
    if (!find_functions(library) || strcmp(level.rfddl_version(), RFDDL_VERSION) != 0)
        return "it is not of release " RFDDL_VERSION;
    return NULL;
}

static void load(void)
{
    int best = rfddl_processor_level();
    if (best < LOWEST_LEVEL) {
        load_status = RFDDL_ERROR_PROCESSOR;
        strcpy(load_error, "This processor is too old for librfddl, which needs x86-64-v2 (SSE4.2 and POPCNT).");
        return;
    }

    char file[64];
    snprintf(file, sizeof file, "rfddl-x86-64-v%d." EXTENSION, best);
    const char *fault = open_level(file);
    if (fault) {
        load_status = RFDDL_ERROR_INSTALLATION;
        snprintf(load_error, sizeof load_error, "Cannot load %s: %s. Keep it beside the librfddl that it was published with.",
                 file, fault);
        return;
    }
    atomic_store_explicit(&is_loaded, true, memory_order_release);
}

static bool loaded(void)
{
    return atomic_load_explicit(&is_loaded, memory_order_acquire);
}

__attribute__((cold, noinline)) static bool load_once(void)
{
    pthread_once(&once, load);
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
