import type { ReactElement, ReactNode } from 'react';
import type { Field, Fields } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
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

const MOST_SUMMARIZED = 3;

/** Each line as its name, its code and its first figure: `REG 40.00 · OVT 2.00`. */
function summaryOf(fields: Fields, lines: Values[]): string {
  const declared = Object.entries(fields);
  for (const [name, field] of declared)
    if (field.kind === 'lines')
      return summaryOf(
        field.fields,
        lines.flatMap((line) => line[name] as Values[]),
      );
  const [code] =
    declared.find(([, field]) => field.kind === 'code' && field.required && !field.refersTo?.startsWith('employee')) ??
    [];
  if (!code) return counted(lines.length, 'line');
  const briefs = lines.slice(0, MOST_SUMMARIZED).map((line) => {
    const [figure = ''] = declared.find(([name, field]) => isNumeric(field) && line[name] !== null) ?? [];
    return [line.name, line[code], amountText(line[figure] as string)].filter(Boolean).join(' ');
  });
  return briefs.join(' · ') + (lines.length > MOST_SUMMARIZED ? ` · ${lines.length - MOST_SUMMARIZED} more` : '');
}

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
    case 'list': {
      const titles = field.item.kind === 'choice' ? field.item.values : {};
      return (value as string[]).map((item) => titles[item] ?? item).join(', ');
    }
    case 'lines':
      return summaryOf(field.fields, value as Values[]);
    case 'json':
    case 'group':
      return <pre>{JSON.stringify(value, null, 2)}</pre>;
    default:
      return String(value);
  }
}
