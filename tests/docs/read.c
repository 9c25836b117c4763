/* Succeeds if the library reads the model file in the argument. */
#include <stdio.h>

#include <reliab/reliab.h>

int main(int argc, char **argv)
{
    reliab_model *model = NULL;
    if (argc != 2 || reliab_model_load(argv[1], &model) != RELIAB_OK) {
        fprintf(stderr, "%s\n", reliab_error_message());
        return 1;
    }
    reliab_model_free(model);
    return 0;
}
