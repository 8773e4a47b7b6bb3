import { CircleAlert, Info, TriangleAlert } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { isNote } from '../../shared/operations/notes'
import { withLabels } from '../text/messages'
import './facts.css'

export type Fact = readonly [name: string, value: string]

export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([name, value], index) => (
        <Fragment key={index}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  )
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  return warnings.map((warning) => (
    <p key={warning} className={isNote(warning) ? 'remark muted' : 'remark remark-warning'}>
      {isNote(warning) ? <Info role="img" aria-label="Note" /> : <TriangleAlert role="img" aria-label="Warning" />}
      {withLabels(warning)}
    </p>
  ))
}

export function Problem({ children }: { children: string }): ReactNode {
  return (
    <p className="remark remark-problem" role="alert">
      <CircleAlert />
      {withLabels(children)}
    </p>
  )
}
