import { Check, Copy } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { host } from '../host'
import { reportError } from '../jobs/notices'
import { IconButton } from './button'
import './command-line.css'

const CONFIRMATION_MS = 1500

export function CommandLine({ command }: { command: string }): ReactNode {
  const [copied, setCopied] = useState(false)
  useEffect(() => {
    if (!copied) return undefined
    const timer = setTimeout(() => setCopied(false), CONFIRMATION_MS)
    return () => clearTimeout(timer)
  }, [copied])
  const copy = (): void => {
    host.copyText(command).then(
      () => setCopied(true),
      (error: unknown) => reportError('The command could not be copied', error),
    )
  }
  return (
    <div className="command-line">
      <code tabIndex={0}>
        {command.split(/(?<=\n)/).map((line, row) => (
          <span key={row} className="command-row">
            {/* A line breaks between words, never at a flag's hyphen. */}
            {line.split(/(\s+)/).map((word, index) => (index % 2 || !word ? word : <span key={index}>{word}</span>))}
          </span>
        ))}
      </code>
      <IconButton icon={copied ? Check : Copy} label={copied ? 'Copied' : 'Copy command line'} onClick={copy} />
    </div>
  )
}
