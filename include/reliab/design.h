/**
 * @file
 * A design: the units of each type, and the repair crews, in each subsystem.
 *
 * @since 1.0
 */
#ifndef RELIAB_DESIGN_H
#define RELIAB_DESIGN_H

#include <reliab/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One way to equip a model. It fits any model with the same numbers of components. */
typedef struct reliab_design reliab_design;

/** Makes a design that starts as the one installed in @p model. */
RELIAB_API reliab_status reliab_design_new(const reliab_model *model, reliab_design **design);

/** Makes an independent copy of @p design. */
RELIAB_API reliab_status reliab_design_copy(const reliab_design *design, reliab_design **copy);

/** Releases a design. */
RELIAB_API void reliab_design_free(reliab_design *design);

/** Sets the units of one type. */
RELIAB_API reliab_status reliab_design_set_units(reliab_design *design, uint32_t subsystem,
                                                 uint32_t component, uint32_t count);

/** Sets a subsystem's repair crews; 0 means one crew a unit. */
RELIAB_API reliab_status reliab_design_set_crews(reliab_design *design, uint32_t subsystem,
                                                 uint32_t crews);

/** The units of one type. */
RELIAB_API uint32_t reliab_design_units(const reliab_design *design, uint32_t subsystem,
                                        uint32_t component);

/** A subsystem's repair crews; 0 means one crew a unit. */
RELIAB_API uint32_t reliab_design_crews(const reliab_design *design, uint32_t subsystem);

/** Installs @p design in @p model, as a file written from it will show. */
RELIAB_API reliab_status reliab_model_set_design(reliab_model *model, const reliab_design *design);

#ifdef __cplusplus
}
#endif

#endif
