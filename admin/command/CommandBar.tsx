import { Dialog } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { type KeyboardEvent, type ReactElement, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { useNavigate } from 'react-router';
import type { Role } from '../../server/domain/access.ts';
import { queryClient } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { useSelectionYear } from '../common/use-selection-year.ts';
import { useSettled } from '../common/use-settled.ts';
import { type Command, lookedUpCommands, screenCommands } from './commands.ts';

function Palette({ role, onClose }: { role: Role; onClose(): void }): ReactElement {
  const [[text, setText], [marked, setMarked], navigate] = [useState(''), useState(0), useNavigate()];
  const { schedule, schedules, choose } = useSchedule();
  const context = { role, year: useSelectionYear(), schedule: schedule?.id, schedules: schedules.map((one) => one.id) };
  const lookUp = { queryKey: ['commands', text], queryFn: () => lookedUpCommands(text, context), gcTime: 0 };
  const { data, error } = useQuery({ ...lookUp, enabled: useSettled(text) === text });
  const screens = screenCommands(text, context);
  const commands = [...screens, ...(data ?? [])];

  function run(command: Command | undefined): void {
    if (!command) return;
    onClose();
    if (command.schedule) choose(command.schedule);
    navigate(command.path);
  }

  async function onKeyDown(event: KeyboardEvent): Promise<void> {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step || event.key === 'Enter') event.preventDefault();
    if (step) setMarked(Math.max(0, Math.min(marked + step, commands.length - 1)));
    // A fast typist presses Enter before the answer has come.
    else if (event.key === 'Enter') run(commands[marked] ?? (await queryClient.fetchQuery(lookUp).catch(() => []))[0]);
  }

  return (
    <Dialog
      open
      onClose={onClose}
      // The page behind can still be loading, and take the cursor. The dialog takes it back, and hands it on.
      onFocus={({ currentTarget }) => currentTarget.querySelector('input')?.focus()}
      fullWidth
      maxWidth="sm"
      slotProps={{ paper: { 'aria-label': 'Go to', sx: { alignSelf: 'flex-start', marginTop: '10vh' } } }}
    >
      <input
        autoFocus
        className="command-input"
        role="combobox"
        aria-label="Command"
        aria-expanded={commands.length > 0}
        aria-controls="commands"
        aria-activedescendant={commands[marked] && `command-${marked}`}
        placeholder="A screen, an employee or a check number"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setMarked(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div id="commands" className="commands" role="listbox" aria-label="Places" hidden={commands.length === 0}>
        {commands.map((command, at) => (
          <div
            key={command.path}
            id={`command-${at}`}
            role="option"
            tabIndex={-1}
            aria-selected={at === marked}
            onMouseMove={() => setMarked(at)}
            onMouseUp={() => run(command)}
          >
            {command.title} <span className="muted">{command.note}</span>
          </div>
        ))}
      </div>
      {commands.length === 0 && (
        <div className="empty" role="status">
          {error?.message ?? (data ? 'Nothing matches.' : 'Looking…')}
        </div>
      )}
      <div className="command-hint">
        The old way works too: <kbd>A PS1003 123456789 06B</kbd> or <kbd>I PS1030 123456789 26</kbd>
      </div>
    </Dialog>
  );
}

export function CommandBar(): ReactElement {
  const [[open, setOpen], { role }] = [useState(false), useRole()];
  useEffect(() => {
    function onKey(event: globalThis.KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'k') return;
      event.preventDefault();
      // Drawn at once, so that the next key lands in it.
      flushSync(() => setOpen(true));
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <button type="button" className="command-button" aria-keyshortcuts="Control+K" onClick={() => setOpen(true)}>
        Go to a screen, an employee or a check <kbd>Ctrl K</kbd>
      </button>
      {open && role && <Palette role={role} onClose={() => setOpen(false)} />}
    </>
  );
}
