/* What the dispatcher asks of the system. unix.c and windows.c each provide it. */
#ifndef RFDDL_LOADER_H
#define RFDDL_LOADER_H

/* Runs the function in the first thread to ask. Other threads wait until it has returned. */
void loader_run_once(void (*function)(void));

/* Loads a file from the dispatcher's own folder, and from no other. Returns NULL if it cannot, and the reason in fault. */
void *loader_open(const char *file, const char **fault);

/* Returns NULL if the library has no such function. */
void *loader_find(void *library, const char *name);

#endif
