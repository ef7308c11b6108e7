/* The dispatcher's loader on Linux and macOS. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifndef __APPLE__
#include <elf.h>
#endif

#include "loader.h"

static char folder[PATH_MAX];

/* This runs as the library is loaded: the loader's name for it may be relative, and the host may change folder later. */
__attribute__((constructor)) static void find_own_folder(void)
{
    Dl_info self;
    if (dladdr(folder, &self) && realpath(self.dli_fname, folder))
        *strrchr(folder, '/') = '\0';
    else
        strcpy(folder, "?");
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

void loader_run_once(void (*function)(void))
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, function);
}

void *loader_open(const char *file, const char **fault)
{
    if (folder[0] != '/') {
        *fault = "the folder of librfddl cannot be found";
        return NULL;
    }
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, file);
    if (is_cut_short(path)) {
        *fault = "it is cut short";
        return NULL;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        *fault = dlerror();
    return library;
}

void *loader_find(void *library, const char *name)
{
    return dlsym(library, name);
}
