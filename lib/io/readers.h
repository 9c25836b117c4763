/* The two readers. Each fills an empty model, which needs releasing even on failure. */
#ifndef RLB_IO_READERS_H
#define RLB_IO_READERS_H

#include "model/model.h"

#define RLB_FORMAT_VERSION 1

/* `text` is as rlb_decode() gives it. */
reliab_status rlb_json_read(const char *text, reliab_model *model);
reliab_status rlb_csv_read(const char *text, reliab_model *model);

#endif
