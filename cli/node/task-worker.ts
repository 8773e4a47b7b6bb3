import { parentPort } from 'node:worker_threads'
import { answerTask, type TaskRequest } from '../../shared/jobs/threads'
import { TASKS } from '../../shared/operations/tasks'

parentPort?.on('message', (request: TaskRequest) =>
  answerTask(TASKS, request, (reply, transfer) => parentPort?.postMessage(reply, transfer)),
)
