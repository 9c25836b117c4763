/*
 * An allocator that counts its blocks and can refuse one. The linker's --wrap sends the library's
 * calls here, and the creation of a thread counts as an allocation too.
 */
#ifndef TESTS_ROBUST_ALLOCATOR_H
#define TESTS_ROBUST_ALLOCATOR_H

#include <stdbool.h>

/* Sends Jansson's calls here as well. */
void allocator_install(void);

/* Refuses the allocation that follows `granted` more, and no other. */
void allocator_refuse_after(long granted);

/* Calls that off, and says whether the refusal had been made. */
bool allocator_disarm(void);

/* The blocks that have not been freed. */
long allocator_blocks(void);

#endif
