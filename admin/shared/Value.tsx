import type { ReactElement, ReactNode } from 'react';
import type { Field } from '../../server/domain/declare/field.ts';
import { showAccount } from '../../server/domain/values/codes.ts';
import { formatDecimal } from '../../server/domain/values/decimal.ts';
import { Badge, Severity, type Tone } from './Findings.tsx';
import { amountText, counted, dateText, instantText } from './format.ts';

/** An amount from the API's text, or from whole cents. `signed` marks a rise with a plus. */
export function Amount({
  value,
  signed,
}: {
  value: string | number | null | undefined;
  signed?: boolean;
}): ReactElement {
  const text = amountText(typeof value === 'number' ? formatDecimal(value) : value);
  const plus = signed && /^[^-]*[1-9]/.test(text) ? '+' : '';
  return <span className="amount">{plus + text}</span>;
}

export const isNumeric = (field: Field): boolean => field.kind === 'decimal';

const STATE_TONES: Record<string, Tone> = {
  posted: 'good',
  succeeded: 'good',
  previewed: 'info',
  running: 'info',
  failed: 'bad',
};

/** Any declared field's value, as the API gives it. */
export function Value({ name, field, value }: { name?: string; field: Field; value: unknown }): ReactNode {
  if (value === null || value === undefined) return null;
  if (name === 'highestSeverity' || (name === 'severity' && field.kind === 'integer' && field.origin === undefined))
    return <Severity value={value as number} />;
  switch (field.kind) {
    case 'decimal':
      return <Amount value={String(value).replace(/(\.\d\d)0$/, '$1')} />;
    case 'date':
      return dateText(value as string);
    case 'instant':
      return instantText(value as string);
    case 'account':
      return showAccount(value as string);
    case 'flag':
      return value ? 'Yes' : <span className="muted">No</span>;
    case 'choice': {
      const title = field.values[value as string] ?? String(value);
      return name === 'state' ? <Badge tone={STATE_TONES[value as string]}>{title}</Badge> : title;
    }
    case 'list':
      return (value as unknown[]).join(', ');
    case 'lines':
      return counted((value as unknown[]).length, 'line');
    case 'json':
    case 'group':
      return <pre>{JSON.stringify(value, null, 2)}</pre>;
    default:
      return String(value);
  }
}
