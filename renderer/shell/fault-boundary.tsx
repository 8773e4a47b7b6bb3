import { Component, type ReactNode } from 'react'
import { Button } from '../controls/button'
import { EmptyState } from '../controls/panel'
import { messageOf } from '../jobs/notices'

interface State {
  message: string | null
}

/** A bug in a component would otherwise blank the window. The layers live outside React and survive it. */
export class FaultBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { message: null }

  static getDerivedStateFromError(error: unknown): State {
    return { message: messageOf(error) }
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children
    return (
      <EmptyState>
        <p role="alert">{this.state.message} Your layers are kept.</p>
        <Button onClick={() => this.setState({ message: null })}>Try again</Button>
      </EmptyState>
    )
  }
}
