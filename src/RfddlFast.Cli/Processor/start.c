// Runs before the runtime in the x64 Native AOT command on Linux and macOS. It refuses too old a processor, on which the
// runtime would abort without naming a cure, and it hands the portable build's process over to a faster build beside it.
// The build defines RFDDL_LEVEL, the N of its x86-64-vN, and RFDDL_VERSION. WindowsHandOver.cs is the twin for Windows.
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <crt_externs.h>
#include <mach-o/dyld.h>
#endif

// Holds the release of the build that has handed over.
#define HANDED_OVER "RFDDL_HANDED_OVER"

enum { LOWEST_LEVEL = 2 };

int rfddl_processor_level(void);

static void refuse_processor(int level)
{
    static const char *const features[] = { [2] = "SSE4.2", [3] = "AVX2", [4] = "AVX-512" };
    fprintf(stderr, "rfddl: this processor is too old for this build, which needs x86-64-v%d (%s). ",
            RFDDL_LEVEL, features[RFDDL_LEVEL]);
    if (level >= LOWEST_LEVEL)
        fprintf(stderr, "Make one that runs here with: ./build.sh publish --level x86-64-v%d\n", level);
    else
        fputs("No native build runs without SSE4.2.\n", stderr);
    _Exit(1);
}

static void take_over(const char *release)
{
    if (strcmp(release, RFDDL_VERSION) == 0) {
        unsetenv(HANDED_OVER);
        return;
    }
    fprintf(stderr, "rfddl: rfddl-x86-64-v%d is of release %s, but the rfddl beside it is of %s. Replace or remove it.\n",
            RFDDL_LEVEL, RFDDL_VERSION, release);
    _Exit(1);
}

// The folder of the file itself, so that a link to the command may lie anywhere.
static bool find_own_folder(char folder[PATH_MAX])
{
#ifdef __APPLE__
    char program[PATH_MAX];
    uint32_t size = sizeof program;
    if (_NSGetExecutablePath(program, &size) != 0 || !realpath(program, folder))
        return false;
#else
    ssize_t length = readlink("/proc/self/exe", folder, PATH_MAX - 1);
    if (length <= 0)
        return false;
    folder[length] = '\0';
#endif
    char *separator = strrchr(folder, '/');
    if (separator)
        *separator = '\0';
    return separator != NULL;
}

// Returns only if no faster build can start. The command works without any, so a missing one is no fault.
static void hand_over(int best, char **arguments)
{
    char folder[PATH_MAX];
    if (!find_own_folder(folder) || setenv(HANDED_OVER, RFDDL_VERSION, true) != 0)
        return;
    for (int level = best; level > RFDDL_LEVEL; level--) {
        char program[PATH_MAX + 32];
        snprintf(program, sizeof program, "%s/rfddl-x86-64-v%d", folder, level);
        execv(program, arguments);
        if (errno != ENOENT)
            fprintf(stderr, "Warning: %s cannot start, so a slower build runs: %s.\n", program, strerror(errno));
    }
    unsetenv(HANDED_OVER);
}

static void start(char **arguments)
{
    const char *release = getenv(HANDED_OVER);
    int level = rfddl_processor_level();
    if (level < RFDDL_LEVEL)
        refuse_processor(level);
    else if (release)
        take_over(release);
    else if (RFDDL_LEVEL == LOWEST_LEVEL && level > RFDDL_LEVEL)
        hand_over(level, arguments);
}

#ifdef __APPLE__
__attribute__((constructor)) static void before_main(void)
{
    start(*_NSGetArgv());
}
#else
// musl gives a constructor no arguments, so the linker's --wrap puts this in main's place.
int __real_main(int count, char **arguments);

int __wrap_main(int count, char **arguments)
{
    start(arguments);
    return __real_main(count, arguments);
}
#endif
