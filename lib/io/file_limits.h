/* The stated limits on files; doc/limits.md gives each with its reason. */
#ifndef RLB_IO_FILE_LIMITS_H
#define RLB_IO_FILE_LIMITS_H

#define RLB_MAX_FILE_MIB 64U
#define RLB_MAX_FILE_BYTES ((size_t)RLB_MAX_FILE_MIB << 20)
#define RLB_MAX_JSON_DEPTH 2040U     /* brackets: room for 1,000 nested blocks */
#define RLB_MAX_JSON_VALUES 3000000U /* Jansson takes up to 300 bytes for each */
#define RLB_MAX_CSV_COLUMNS 16384U   /* as many as a spreadsheet has */
#define RLB_MAX_CSV_CELLS 10000000U  /* not counting the empty ones that end a row */

#endif
