#include "optimize/exact/exact.h"

static reliab_status run(void *user_data, reliab_search *search)
{
    (void)user_data;
    return rlb_enumerate(search);
}

reliab_status rlb_exact_new(reliab_optimizer **optimizer)
{
    static const reliab_optimizer_vtable vtable = {
        .size = sizeof vtable, .name = "exact", .summary = "Proves the optimum", .run = run};
    return reliab_optimizer_new_custom(&vtable, NULL, optimizer);
}

reliab_status rlb_auto_new(reliab_optimizer **optimizer)
{
    static const reliab_optimizer_vtable vtable = {
        .size = sizeof vtable, .name = "auto", .summary = "Proves the optimum", .run = run};
    return reliab_optimizer_new_custom(&vtable, NULL, optimizer);
}
