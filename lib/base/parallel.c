#include "base/parallel.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>

#include "base/memory.h"

typedef struct task {
    rlb_work_fn work;
    void *context;
    uint32_t worker;
    pthread_t thread;
    bool started;
    reliab_status status;
    char message[RLB_MESSAGE_SIZE];
} task;

static void *run_task(void *argument)
{
    task *self = argument;
    self->status = self->work(self->context, self->worker);
    (void)snprintf(self->message, sizeof self->message, "%s", reliab_error_message());
    return NULL;
}

/* The threads start with signals blocked, so that the host's handlers run on its own threads. */
static void start_threads(task *tasks, uint32_t workers)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (uint32_t i = 1; i < workers; i++) {
        tasks[i].started = pthread_create(&tasks[i].thread, NULL, run_task, &tasks[i]) == 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

reliab_status rlb_parallel(uint32_t workers, rlb_work_fn work, void *context)
{
    if (workers <= 1) {
        return work(context, 0);
    }
    task *tasks = NULL;
    RLB_TRY(RLB_NEW(tasks, workers));
    for (uint32_t i = 0; i < workers; i++) {
        tasks[i] = (task){.work = work, .context = context, .worker = i};
    }
    start_threads(tasks, workers);
    const task *failed = NULL;
    for (uint32_t i = 0; i < workers; i++) {
        if (tasks[i].started) {
            pthread_join(tasks[i].thread, NULL);
        } else {
            run_task(&tasks[i]);
        }
        if (failed == NULL && tasks[i].status != RELIAB_OK) {
            failed = &tasks[i];
        }
    }
    reliab_status status = failed ? reliab_error_set(failed->status, failed->message) : RELIAB_OK;
    free(tasks);
    return status;
}
