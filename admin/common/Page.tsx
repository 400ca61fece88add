import { type ReactElement, type ReactNode, useEffect } from 'react';
import { Link } from 'react-router';

interface PageProps {
  title: string;
  /** The browser's history keeps this, so give one when the title names a person. */
  tabTitle?: string;
  /** The PPMS screen number. */
  number?: string;
  help?: ReactNode;
  back?: { to: string; title: string };
  badge?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** The frame of every page. Its children are stacked. */
export function Page({ title, tabTitle, number, help, back, badge, actions, children }: PageProps): ReactElement {
  useEffect(() => {
    document.title = `${tabTitle ?? title} · PAYR`;
  }, [title, tabTitle]);
  return (
    <div className="page">
      <header className="page-head">
        <div>
          <div className="page-title">
            {back && (
              <Link className="back" to={back.to}>
                {back.title}
              </Link>
            )}
            <h1>{title}</h1>
            {number && <span className="number">{number}</span>}
            {badge}
          </div>
          {help && <p className="muted">{help}</p>}
        </div>
        <div className="actions">{actions}</div>
      </header>
      {children}
    </div>
  );
}

interface PanelProps {
  title?: ReactNode;
  help?: ReactNode;
  actions?: ReactNode;
  /** No padding, as for a table. */
  flush?: boolean;
  children?: ReactNode;
}

export const Panel = ({ title, help, actions, flush, children }: PanelProps): ReactElement => (
  <section className="panel">
    {title && (
      <header className="panel-head">
        <h2>{title}</h2>
        <span className="muted">{help}</span>
        <div className="actions">{actions}</div>
      </header>
    )}
    <div className={flush ? undefined : 'panel-body'}>{children}</div>
  </section>
);

/** Stands where there is nothing to show, and says what to do. */
export const Empty = ({ title, children }: { title: string; children?: ReactNode }): ReactElement => (
  <div className="empty">
    <strong>{title}</strong>
    {children}
  </div>
);

export const Loading = (): ReactElement => (
  <div className="empty loading" role="status" aria-busy>
    Loading…
  </div>
);

/** A large figure. Put several in a `<div className="stats">`. */
export const Stat = ({
  label,
  note,
  children,
}: {
  label: string;
  note?: ReactNode;
  children: ReactNode;
}): ReactElement => (
  <div className="stat">
    <span className="muted">{label}</span>
    <strong>{children}</strong>
    {note && <small className="muted">{note}</small>}
  </div>
);
