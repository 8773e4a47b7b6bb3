import type { ReactNode } from 'react'

/** A view's two places in the workspace's grid. Three maps need the width, so there is no panel on the right. */
export function CompareLayout({ panels, children }: { panels: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <aside aria-label="Settings">{panels}</aside>
      <main>{children}</main>
    </>
  )
}
