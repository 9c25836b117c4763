#include "base/names.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"

enum {
    SCAN_LIMIT = 8
};

/* The slot that holds `name`, or the empty one where it belongs. */
static size_t slot_of(const rlb_names *names, const char *name)
{
    uint64_t hash = 0;
    for (const char *at = name; *at != '\0'; at++) {
        hash = (hash ^ (unsigned char)*at) * UINT64_C(0x100000001B3);
    }
    size_t mask = names->slot_count - 1;
    size_t slot = (size_t)rlb_mix(hash) & mask;
    while (names->slots[slot] != 0 && strcmp(names->items[names->slots[slot] - 1], name) != 0) {
        slot = (slot + 1) & mask;
    }
    return slot;
}

uint32_t rlb_names_find(const rlb_names *names, const char *name)
{
    if (name == NULL) {
        return RELIAB_NONE;
    }
    if (names->slots != NULL) {
        return names->slots[slot_of(names, name)] - 1; /* an empty slot wraps to RELIAB_NONE */
    }
    for (uint32_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0) {
            return i;
        }
    }
    return RELIAB_NONE;
}

const char *rlb_names_at(const rlb_names *names, uint32_t index)
{
    return index < names->count ? names->items[index] : NULL;
}

static reliab_status make_slot(rlb_names *names)
{
    if (names->count < SCAN_LIMIT || names->count < names->slot_count / 2) {
        return RELIAB_OK;
    }
    size_t slot_count = RLB_MAX(names->slot_count * 2, (size_t)SCAN_LIMIT * 4);
    uint32_t *slots = NULL;
    RLB_TRY(RLB_NEW(slots, slot_count));
    free(names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (uint32_t i = 0; i < names->count; i++) {
        slots[slot_of(names, names->items[i])] = i + 1;
    }
    return RELIAB_OK;
}

reliab_status rlb_names_intern(rlb_names *names, const char *name, uint32_t *index)
{
    uint32_t found = rlb_names_find(names, name);
    if (found == RELIAB_NONE) {
        found = names->count;
        RLB_TRY(RLB_RESERVE(names->items, names->capacity, (size_t)found + 1));
        RLB_TRY(make_slot(names));
        RLB_TRY(RLB_CLONE(names->items[found], name, strlen(name) + 1));
        names->count++;
        if (names->slots != NULL) {
            names->slots[slot_of(names, name)] = found + 1;
        }
    }
    RLB_GIVE(index, found);
    return RELIAB_OK;
}

void rlb_names_truncate(rlb_names *names, uint32_t count)
{
    /* The newest name ends any probe chain that it is on, so emptying its slot breaks none. */
    while (names->count > count) {
        char *newest = names->items[--names->count];
        if (names->slots != NULL) {
            names->slots[slot_of(names, newest)] = 0;
        }
        free(newest);
    }
}

reliab_status rlb_names_copy(const rlb_names *names, rlb_names *copy)
{
    for (uint32_t i = 0; i < names->count; i++) {
        RLB_TRY(rlb_names_intern(copy, names->items[i], NULL));
    }
    return RELIAB_OK;
}

void rlb_names_clear(rlb_names *names)
{
    for (uint32_t i = 0; i < names->count; i++) {
        free(names->items[i]);
    }
    free(names->items);
    free(names->slots);
    *names = (rlb_names){0};
}
