// A message to ourselves gives the event loop a turn without the wait of a timer, which is long in a hidden window.
const turns = new MessageChannel()
const paused: (() => void)[] = []
turns.port1.onmessage = () => paused.shift()?.()

export function pause(): Promise<void> {
  return new Promise((resolve) => {
    paused.push(resolve)
    turns.port2.postMessage(null)
  })
}
