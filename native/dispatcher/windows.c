/* The dispatcher's loader on Windows. */
#define WIN32_LEAN_AND_MEAN
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

#include "loader.h"

enum { LONGEST_PATH = 32768 };

static wchar_t path[LONGEST_PATH];

static BOOL CALLBACK call(INIT_ONCE *once, void *function, void **context)
{
    (void)once;
    (void)context;
    ((void (*)(void))function)();
    return TRUE;
}

void loader_run_once(void (*function)(void))
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, call, (void *)function, NULL);
}

/* Writes the full path of a file beside this library. */
static BOOL find_beside(const char *file)
{
    /* The runtime's threads outlive FreeLibrary, so this library stays too. */
    DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
    HMODULE self;
    if (!GetModuleHandleExW(flags, path, &self))
        return FALSE;
    DWORD length = GetModuleFileNameW(self, path, LONGEST_PATH);
    wchar_t *separator = length > 0 && length < LONGEST_PATH ? wcsrchr(path, L'\\') : NULL;
    if (!separator)
        return FALSE;
    wchar_t *name = separator + 1;
    return MultiByteToWideChar(CP_UTF8, 0, file, -1, name, (int)(path + LONGEST_PATH - name)) > 0;
}

static const char *describe(DWORD error)
{
    static char text[64];
    if (GetFileAttributesW(path) == INVALID_FILE_ATTRIBUTES)
        return "it is missing";
    if (error == ERROR_BAD_EXE_FORMAT)
        return "it is damaged, or no library for x64";
    snprintf(text, sizeof text, "Windows gave error %lu", error);
    return text;
}

void *loader_open(const char *file, const char **fault)
{
    if (!find_beside(file)) {
        *fault = "the folder of rfddl.dll cannot be found";
        return NULL;
    }

    /* A damaged file would otherwise raise a dialog, and wait for someone to close it. */
    DWORD mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
    HMODULE library = LoadLibraryExW(path, NULL, LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    DWORD error = GetLastError();
    SetThreadErrorMode(mode, NULL);
    if (!library)
        *fault = describe(error);
    return library;
}

void *loader_find(void *library, const char *name)
{
    return (void *)GetProcAddress(library, name);
}
