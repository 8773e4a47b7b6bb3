import { answerTask } from '../../shared/jobs/threads'
import { TASKS } from '../../shared/operations/tasks'

self.addEventListener('message', (event) =>
  answerTask(TASKS, event.data, (reply, transfer) => self.postMessage(reply, { transfer })),
)
