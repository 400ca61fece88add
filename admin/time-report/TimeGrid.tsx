import { type ClipboardEvent, Fragment, type KeyboardEvent, type ReactElement, useId, useState } from 'react';
import type { Field } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { showAccount } from '../../server/domain/values/codes.ts';
import { Badge, Notice } from '../common/Findings.tsx';
import { Panel } from '../common/Page.tsx';
import { Value } from '../common/Value.tsx';
import { cellsOf, pasteRows } from '../form/cells.ts';
import { FieldFindings, FieldInput } from '../form/FieldInput.tsx';
import { focusOn } from '../form/keys.ts';
import type { Entry } from '../form/use-entry.ts';
import { hasTime, LINE_FIELDS, type TimeLine, TYPED } from './time-lines.ts';

const CELLS = cellsOf(LINE_FIELDS).filter((cell) => TYPED.some((name) => name === cell.path));
/** Each with its percent of the width. */
const HEADINGS = {
  Line: 4,
  Name: 19,
  Job: 8,
  Account: 20,
  Rate: 6,
  Type: 5,
  Hours: 8,
  'Second type': 12,
  'Second hours': 9,
  State: 9,
};

function placeOf(target: EventTarget): { line: number; path: string } {
  const [, line, path = ''] = (target as HTMLElement).dataset.path?.split('.') ?? [];
  return { line: Number(line), path };
}

/** Enter and the arrows go down the column, past approved lines. Tab goes across to the second time. */
function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const { line, path } = placeOf(event.target);
  const isEnter = event.key === 'Enter' && !event.ctrlKey && !event.metaKey;
  const step = isEnter ? (event.shiftKey ? -1 : 1) : { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const from = event.target as HTMLInputElement;
  const wantsHours = path === 'secondEarningsType' && (from.value !== '' || from.hasAttribute('aria-activedescendant'));
  if (!step || event.defaultPrevented || Number.isNaN(line) || (isEnter && wantsHours)) return;
  event.preventDefault();
  event.stopPropagation();
  const column = [...event.currentTarget.querySelectorAll(`[data-path$=".${isEnter ? 'hours' : path}"]`)];
  const next = (step > 0 ? column : column.toReversed()).find((one) => (placeOf(one).line - line) * step > 0);
  focusOn(next ?? (isEnter && step > 0 ? from.form?.querySelector('[type=submit]') : null));
}

function StateOf({ line, isSaved }: { line: TimeLine; isSaved: boolean }): ReactElement | null {
  if (line.posted) return <Badge tone="good">Approved</Badge>;
  if (!isSaved) return <Badge tone="warn">Not saved</Badge>;
  return hasTime(line) ? <Badge tone="info">Entered</Badge> : null;
}

interface TimeGridProps {
  /** The lines as they are stored. */
  lines: readonly TimeLine[];
  entry: Entry;
  readOnly?: boolean;
}

export function TimeGrid({ lines, entry: { values, findings, set }, readOnly }: TimeGridProps): ReactElement {
  const [id, [refused, setRefused]] = [useId(), useState('')];
  const typed = values.lines as Values[];

  function onPaste(event: ClipboardEvent): void {
    const [text, place] = [event.clipboardData.getData('text/plain'), placeOf(event.target)];
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    // A blank cell is someone with no time, and must keep its place.
    const pasted = pasteRows(typed, CELLS, lines.length, place, text, true);
    const approved = Array.isArray(pasted) && lines.find((line, at) => line.posted && pasted[at] !== typed[at]);
    const outcome = approved ? `Nothing was pasted: the rows reach line ${approved.line}, which is approved.` : pasted;
    setRefused(typeof outcome === 'string' ? outcome : '');
    if (typeof outcome !== 'string') set('lines', outcome);
  }

  return (
    <Panel flush>
      <div className="scrolls">
        <table className="grid time-grid" aria-label="Time" onKeyDown={onKeyDown} onPaste={onPaste}>
          <thead>
            <tr>
              {Object.entries(HEADINGS).map(([label, width]) => (
                <th
                  key={label}
                  className={/Rate|ours/.test(label) ? 'numeric' : undefined}
                  style={{ width: `${width}%` }}
                >
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lines.map((line, at) => {
              const own = findings.filter((one) => one.path.startsWith(`lines.${at}.`));
              const isSaved = TYPED.every((name) => (typed[at]?.[name] ?? '') === (line[name] ?? ''));
              return (
                <Fragment key={line.line}>
                  <tr>
                    <td className="shown muted">{line.line}</td>
                    <td className="shown name">{line.name}</td>
                    <td className="shown">
                      {line.jobNumber} <span className="muted">{line.jobClass}</span>
                    </td>
                    <td className="shown">{showAccount(line.account)}</td>
                    <td className="shown numeric">
                      <Value field={LINE_FIELDS.rate as Field} value={line.rate} />
                    </td>
                    <td className="shown">{line.earningsType}</td>
                    {CELLS.map(({ path, label, field }) =>
                      line.posted || readOnly ? (
                        <td key={path} className={field.kind === 'decimal' ? 'shown numeric' : 'shown'}>
                          <Value field={field} value={(line as Values)[path]} />
                        </td>
                      ) : (
                        <td key={path}>
                          <FieldInput
                            field={field}
                            path={`lines.${at}.${path}`}
                            label={`${label}, line ${line.line}, ${line.name}`}
                            value={typed[at]?.[path]}
                            set={set}
                            findings={own.filter((one) => one.path.endsWith(`.${path}`))}
                            describedBy={id + at}
                          />
                        </td>
                      ),
                    )}
                    <td className="shown">
                      <StateOf line={line} isSaved={isSaved || Boolean(readOnly)} />
                    </td>
                  </tr>
                  {own.length > 0 && (
                    <tr>
                      <td colSpan={Object.keys(HEADINGS).length} className="line-findings">
                        <FieldFindings id={id + at} findings={own} />
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </tbody>
        </table>
      </div>
      {refused && <Notice tone="bad">{refused}</Notice>}
    </Panel>
  );
}
