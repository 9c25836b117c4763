#include "optimize/heuristics/sort.h"

#include <stdbool.h>
#include <string.h>

/* Insertion is quicker than merging up to about this many keys. */
#define SHORT_RUN 32U

static bool precedes(const rlb_key *a, const rlb_key *b)
{
    return a->first < b->first || (a->first == b->first && a->second < b->second);
}

static void insertion_sort(rlb_key *keys, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++) {
        rlb_key key = keys[i];
        uint32_t place = i;
        while (place > 0 && precedes(&key, &keys[place - 1])) {
            keys[place] = keys[place - 1];
            place--;
        }
        keys[place] = key;
    }
}

void rlb_sort_keys(rlb_key *keys, rlb_key *spare, uint32_t count)
{
    if (count <= SHORT_RUN) {
        insertion_sort(keys, count);
        return;
    }
    uint32_t half = count / 2;
    rlb_sort_keys(keys, spare, half);
    rlb_sort_keys(keys + half, spare, count - half);
    memcpy(spare, keys, half * sizeof *keys);
    uint32_t right = half;
    for (uint32_t left = 0; left < half;) {
        rlb_key *place = &keys[left + right - half];
        *place =
            right < count && precedes(&keys[right], &spare[left]) ? keys[right++] : spare[left++];
    }
}
