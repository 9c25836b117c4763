/**
 * @file
 * Graphviz drawings.
 *
 * @since 1.0
 */
#ifndef RELIAB_DRAW_H
#define RELIAB_DRAW_H

#include <reliab/design.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Draws the structure of @p model as Graphviz DOT, with the units of @p design in each subsystem.
 *
 * A NULL @p design is the installed one. Names stay plain text, whatever they hold. The length is
 * linear in the size of the model. Release @p text with reliab_text_free().
 */
RELIAB_API reliab_status reliab_model_draw(const reliab_model *model, const reliab_design *design,
                                           char **text);

#ifdef __cplusplus
}
#endif

#endif
