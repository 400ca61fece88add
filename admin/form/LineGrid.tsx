import {
  type ClipboardEvent,
  type KeyboardEvent,
  memo,
  type ReactElement,
  useCallback,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Finding } from '../../server/domain/declare/edit.ts';
import { type Field, isTyped } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { Findings, Notice } from '../common/Findings.tsx';
import { isNumeric, Value } from '../common/Value.tsx';
import { type Cell, cellsOf, pasteRows, widthOf } from './cells.ts';
import { FieldFindings, FieldInput } from './FieldInput.tsx';
import { focusOn } from './keys.ts';
import { isBlankLine, valueAt } from './typed.ts';
import type { Entry, SetValue } from './use-entry.ts';

const NO_FINDINGS: Finding[] = [];
/** A grid narrower than this leaves room at its right, so that its columns do not spread. */
const ROOMY_WIDTH = 84;
const NEW_LINE: Values = {};

interface LineProps {
  name: string;
  at: number;
  cells: Cell[];
  line: Values;
  blank: boolean;
  findings: Finding[];
  employeeId: string | undefined;
  set: SetValue;
  remove(at: number): void;
}

const Line = memo(({ name, at, cells, line, blank, findings, employeeId, set, remove }: LineProps): ReactElement => {
  const [id, prefix] = [useId(), `${name}.${at}.`];
  const first = cells.find((cell) => isTyped(cell.field));
  const labelAt = (path: string): string => cells.find((cell) => prefix + cell.path === path)?.label ?? '';
  return (
    <>
      <tr className={blank ? 'blank-line' : undefined}>
        <td className="line-number">{at + 1}</td>
        {cells.map((cell) => (
          <td key={cell.path} className={isTyped(cell.field) ? undefined : 'derived'}>
            {isTyped(cell.field) ? (
              <FieldInput
                field={cell.field}
                path={prefix + cell.path}
                label={`${cell.label}, line ${at + 1}`}
                value={valueAt(line, cell.path)}
                set={set}
                employeeId={(line.employeeId as string | undefined) ?? employeeId}
                findings={findings.filter((one) => `${prefix}${cell.path}.`.startsWith(`${one.path}.`))}
                describedBy={id}
                skips={blank && cell === first ? `${name}.` : cell.opens && `${prefix}${cell.opens}.`}
              />
            ) : (
              <Value field={cell.field} value={valueAt(line, cell.path)} />
            )}
          </td>
        ))}
        <td className="line-remove">
          {line !== NEW_LINE && (
            <button
              type="button"
              tabIndex={-1}
              aria-label={`Remove line ${at + 1}`}
              title="Remove (Ctrl+Delete)"
              onClick={() => remove(at)}
            >
              ×
            </button>
          )}
        </td>
      </tr>
      {findings.length > 0 && (
        <tr>
          <td colSpan={cells.length + 2} className="line-findings">
            <FieldFindings id={id} findings={findings} named={labelAt} />
          </td>
        </tr>
      )}
    </>
  );
});

interface LineGridProps {
  entry: Entry;
  name: string;
  field: Field & { kind: 'lines' };
}

/** Lines as a spreadsheet: there is always a blank one at the end, and rows can be pasted. */
export function LineGrid({ entry: { values, findings, set }, name, field }: LineGridProps): ReactElement {
  const [refused, setRefused] = useState('');
  const lines = (values[name] ?? []) as Values[];
  const isShown = (cell: Cell): boolean => isTyped(cell.field) || lines.some((line) => valueAt(line, cell.path));
  const shownPaths = cellsOf(field.fields)
    .filter(isShown)
    .map((cell) => cell.path)
    .join();
  const cells = useMemo(
    () => cellsOf(field.fields).filter((cell) => shownPaths.split(',').includes(cell.path)),
    [field, shownPaths],
  );
  const latest = useRef(lines);
  latest.current = lines;
  const remove = useCallback((at: number) => set(name, latest.current.toSpliced(at, 1)), [set, name]);
  const needsBlank = lines.length < field.most && (lines.length === 0 || !isBlankLine(field.fields, lines.at(-1)));
  const width = cells.reduce((all, cell) => all + widthOf(cell), 0);

  function placeOf(target: EventTarget): { line: number; path: string } {
    const [, line, ...path] = (target as HTMLElement).dataset.path?.split('.') ?? [];
    return { line: Number(line), path: path.join('.') };
  }

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const pasted = pasteRows(lines, cells, field.most, placeOf(event.target), text);
    setRefused(typeof pasted === 'string' ? pasted : '');
    if (typeof pasted !== 'string') set(name, pasted);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { line, path } = placeOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Enter' && event.altKey) {
      event.stopPropagation();
      focusOn(event.currentTarget.querySelector(`[data-path^="${name}.${line + 1}."]`));
    }
    const removes = event.key === 'Delete' && event.ctrlKey;
    if (event.defaultPrevented || Number.isNaN(line) || !(step || removes)) return;
    event.preventDefault();
    if (removes) remove(line);
    else focusOn(event.currentTarget.querySelector(`[data-path="${name}.${line + (step ?? 0)}.${path}"]`));
  }

  return (
    <>
      <div className="scrolls">
        <table
          className="grid"
          aria-label={field.label}
          style={{ minWidth: `${width * 7}px` }}
          onPaste={onPaste}
          onKeyDown={onKeyDown}
        >
          <thead>
            <tr>
              <td className="line-number" />
              {cells.map((cell) => (
                <th
                  key={cell.path}
                  title={cell.field.help}
                  className={isNumeric(cell.field) ? 'numeric' : undefined}
                  style={{ width: `${(widthOf(cell) / Math.max(width, ROOMY_WIDTH)) * 94}%` }}
                >
                  {cell.label}
                </th>
              ))}
              <td className="line-remove" />
            </tr>
          </thead>
          <tbody>
            {[...(needsBlank ? [...lines, NEW_LINE] : lines).entries()].map(([at, line]) => {
              const own = findings.filter((one) => `${one.path}.`.startsWith(`${name}.${at}.`));
              return (
                <Line
                  key={at}
                  {...{ name, at, cells, line, set, remove }}
                  blank={isBlankLine(field.fields, line)}
                  findings={own.length > 0 ? own : NO_FINDINGS}
                  employeeId={values.employeeId as string | undefined}
                />
              );
            })}
          </tbody>
        </table>
      </div>
      {refused && <Notice tone="bad">{refused}</Notice>}
      <Findings findings={findings.filter((one) => one.path === name)} />
    </>
  );
}
