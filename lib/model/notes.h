/*
 * Free text that a file carried and that means nothing to the mathematics, kept so that the file
 * is written whole. Each entry is a place and its text; what a place looks like is the reader's
 * affair, except that those in the structure start "/structure".
 */
#ifndef RLB_MODEL_NOTES_H
#define RLB_MODEL_NOTES_H

#include "base/names.h"

typedef struct rlb_notes {
    rlb_names places;
    char **texts; /* one a place; NULL where dropped */
    size_t capacity;
} rlb_notes;

reliab_status rlb_notes_set(rlb_notes *notes, const char *place, const char *text);

/* The text at `place`, or NULL. */
const char *rlb_notes_get(const rlb_notes *notes, const char *place);

/* Drops the notes whose place starts with `prefix`, when what they spoke of is replaced. */
void rlb_notes_drop(rlb_notes *notes, const char *prefix);

/* Fills a zeroed `copy`, which needs clearing even on failure. */
reliab_status rlb_notes_copy(const rlb_notes *notes, rlb_notes *copy);

void rlb_notes_clear(rlb_notes *notes);

#endif
