import { answerTask, createThreads } from '../../../shared/jobs/threads'
import { TASKS } from '../../../shared/operations/tasks'

/** Workers in this process, behind the same list of tasks and the same copying as real ones. */
export function cloningThreads(size: number) {
  const posted: string[] = []
  const threads = createThreads(size, (events) => ({
    post(request) {
      posted.push(request.task)
      answerTask(TASKS, structuredClone(request), (reply, transfer) =>
        events.onReply(structuredClone(reply, { transfer })),
      )
    },
    terminate() {},
  }))
  return { threads, posted }
}

/** Equal for equal steps, and far quicker to compare than they are. */
export function digest(steps) {
  return steps.map(({ verdicts, kept, lanes, clones }) => [verdicts.join(), kept.join(), lanes, clones].join(' '))
}
