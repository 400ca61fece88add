import { Popper } from '@mui/material';
import { type InputHTMLAttributes, type KeyboardEvent, type ReactElement, useId, useRef, useState } from 'react';
import type { Field } from '../../server/domain/declare/field.ts';
import { parseScheduleSelection } from '../../server/domain/values/codes.ts';
import { useSelectionYear } from '../common/use-selection-year.ts';
import { tidied } from './typed.ts';
import { bare, type Option, useOptions } from './use-options.ts';

interface CodeInputProps {
  field: Field;
  value: string;
  employeeId?: string;
  onChange(value: string): void;
  input: InputHTMLAttributes<HTMLInputElement>;
}

/** A code that completes from its table, and shows its title. An employee can be typed by name. */
export function CodeInput({ field, value, employeeId, onChange, input }: CodeInputProps): ReactElement {
  const [mode, setMode] = useState<'closed' | 'typing' | 'browsing'>('closed');
  const [marked, setMarked] = useState(-1);
  const { options, chosen, lookUp } = useOptions(field, value, mode === 'typing', employeeId);
  const [box, listId, year] = [useRef<HTMLInputElement>(null), useId(), useSelectionYear()];
  const open = mode !== 'closed' && options.length > 0;
  const isChoice = field.kind === 'choice';

  function pick(option: Option | undefined): void {
    setMode('closed');
    setMarked(-1);
    if (option) onChange(option.code);
  }

  /** Takes the only option that fits. Part of a number is never completed unasked, since it may be a slip. */
  async function settle(): Promise<void> {
    const wasTyping = mode === 'typing';
    pick(options[marked] ?? chosen);
    if (options[marked] || chosen || !wasTyping) return;
    const selection = field.refersTo === 'schedules' ? parseScheduleSelection(value, year) : null;
    const text = selection && 'schedule' in selection ? selection.schedule : tidied(field, value);
    onChange(text);
    if (selection || /^\d*$/.test(bare(value))) return;
    const [only, another] = await lookUp().catch(() => []);
    if (only && !another && box.current?.value === text) onChange(only.code);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && (open || event.altKey || (step > 0 && !box.current?.closest('td')))) {
      event.preventDefault();
      if (!open) setMode('browsing');
      setMarked(open ? Math.max(0, Math.min(marked + step, options.length - 1)) : 0);
    } else if (event.key === 'Escape' && open) {
      event.stopPropagation();
      pick(undefined);
    }
  }

  return (
    <span className={isChoice ? 'control choice' : 'control coded'} title={chosen?.title}>
      <input
        {...input}
        ref={box}
        role="combobox"
        aria-expanded={open}
        aria-autocomplete="list"
        aria-controls={open ? listId : undefined}
        aria-activedescendant={open && options[marked] ? `${listId}-${marked}` : undefined}
        value={isChoice && mode !== 'typing' ? (chosen?.title ?? value) : value}
        style={
          chosen && !isChoice && mode !== 'typing'
            ? { flex: 'none', width: `calc(${value.length * 1.18}ch + 12px)` }
            : undefined
        }
        onChange={(event) => {
          setMode('typing');
          setMarked(-1);
          onChange(event.target.value);
        }}
        onClick={() => setMode(input.readOnly || open ? 'closed' : 'browsing')}
        onBlur={settle}
        onKeyDown={input.readOnly ? undefined : onKeyDown}
      />
      {chosen && !isChoice && mode !== 'typing' && <span className="code-title">{chosen.title}</span>}
      {open && (
        <Popper open anchorEl={box.current} placement="bottom-start" className="options-popper" role="presentation">
          <div
            id={listId}
            role="listbox"
            aria-label={`${field.label} choices`}
            className="options"
            tabIndex={-1}
            onMouseDown={(event) => event.preventDefault()}
          >
            {options.map((option, at) => (
              <div
                key={option.code}
                id={`${listId}-${at}`}
                role="option"
                tabIndex={-1}
                aria-selected={at === marked}
                ref={at === marked ? (element) => void element?.scrollIntoView({ block: 'nearest' }) : undefined}
                onMouseDown={() => pick(option)}
              >
                {!(isChoice && option.code.length > 3) && <b>{option.code}</b>} {option.title}
              </div>
            ))}
          </div>
        </Popper>
      )}
    </span>
  );
}
