import type { ReactElement, ReactNode } from 'react';
import { FATAL, type Finding } from '../../server/domain/declare/edit.ts';
import { findingsOf } from '../api/request.ts';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

export const Badge = ({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactElement => (
  <span className={`badge ${tone}`}>{children}</span>
);

/** A banner. A `bad` one is announced at once. */
export const Notice = ({ tone = 'info', children }: { tone?: Tone; children: ReactNode }): ReactElement => (
  <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
    {children}
  </div>
);

export function Severity({ value }: { value: number | null }): ReactElement | null {
  if (!value) return null;
  return value >= FATAL ? <Badge tone="bad">Fatal</Badge> : <Badge tone="warn">Warning</Badge>;
}

export function Findings({ findings }: { findings: readonly Omit<Finding, 'path'>[] }): ReactElement | null {
  if (findings.length === 0) return null;
  return (
    <Notice tone={findings.some((one) => one.severity >= FATAL) ? 'bad' : 'warn'}>
      <ul className="findings">
        {[...findings.entries()].map(([place, { code, message }]) => (
          <li key={place}>
            <span>{message}</span> <small>{code}</small>
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/** Why a request or a job failed; nothing if it did not. */
export const Failure = ({ error }: { error: unknown }): ReactElement => <Findings findings={findingsOf(error)} />;
