/*
 * Ctrl-C during a long call. Python's own handler only sets a flag, which nothing reads while the
 * main thread is in C. So a handler in front of it cancels the call, and Python sees the flag as
 * soon as the call returns. Only the main thread may use these functions.
 */
#ifndef RLB_PYTHON_INTERRUPT_H
#define RLB_PYTHON_INTERRUPT_H

#include <reliab/control.h>

/* The control that SIGINT now cancels, or NULL. */
reliab_control *rlb_interrupt_target(void);

/* Makes SIGINT cancel `control`, or with NULL nothing. The last target may then be freed. */
void rlb_interrupt_set_target(reliab_control *control);

#endif
