import { Button } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import { HttpError, useNotify } from 'react-admin';
import { useLocation, useNavigate } from 'react-router';
import type { Finding } from '../../server/domain/declare/edit.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { postPage } from '../../server/domain/screens/transactions/time-report-pages.ts';
import { show } from '../../server/domain/values/decimal.ts';
import { pathOf, refresh, useRecord } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { counted, dateText } from '../common/format.ts';
import { Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { Amount } from '../common/Value.tsx';
import { FormDialog } from '../form/FieldsForm.tsx';
import { Form } from '../form/Form.tsx';
import { toSent, toTyped } from '../form/typed.ts';
import { useEntry } from '../form/use-entry.ts';
import { same } from '../generic/merge.ts';
import { Processed, useRunDate } from '../generic/Processed.tsx';
import { SaveButton } from '../generic/RecordForm.tsx';
import { Pending } from '../generic/RecordPage.tsx';
import { Unsaved } from '../generic/Unsaved.tsx';
import { useTimeReport } from './summary.ts';
import { TimeGrid } from './TimeGrid.tsx';
import { carryTime, hasTime, hoursOf, type TimeSheet } from './time-lines.ts';

type Answered = TimeSheet & { findings: Finding[] };

function Sheet({ screen, sheet, around }: { screen: Screen; sheet: TimeSheet; around: string[] }): ReactElement {
  const [{ may }, navigate, notify, closed] = [useRole(), useNavigate(), useNotify(), useRunDate(sheet.schedule)];
  const fields = { lines: screen.fields.lines } as Screen['fields'];
  const entry = useEntry(fields, sheet, useLocation().state?.findings);
  const [base, setBase] = useState(sheet);
  const [approving, setApproving] = useState(false);
  const isLeaving = useRef(false);
  const path = pathOf(screen.resource, sheet.id).slice(1);
  const isChanged = (sent: Values): boolean => !same(sent, toSent(fields, toTyped(fields, base)));
  const [previous, next] = [-1, 1].map((step) => around[around.indexOf(sheet.id) + step]);
  const lines = entry.sent.lines as Values[];
  const waiting = lines.filter((line, at) => !base.lines[at]?.posted && hasTime(line));

  function startFrom(page: TimeSheet, findings?: Finding[]): void {
    setBase(page);
    entry.load(page, findings);
  }
  const onRead = useEffectEvent((read: TimeSheet) => {
    if (!isChanged(entry.sent) && !approving && read.version > base.version) startFrom(read);
  });
  useEffect(() => onRead(sheet), [sheet]);

  async function takeUpTheirs(sent: Values, error: unknown): Promise<never> {
    if (!(error instanceof HttpError && error.status === 409)) throw error;
    const latest = await call<TimeSheet>('GET', path);
    const { lines, notes } = carryTime(base.lines, sent.lines as Values[], latest.lines);
    setBase(latest);
    entry.load({ lines });
    throw new Error(
      ['Meanwhile, someone changed this page.', ...notes, 'Check it as it now stands, and try again.'].join(' '),
    );
  }

  /** Gives whether the page is stored with nothing to look at. */
  async function save(sent: Values): Promise<boolean> {
    if (!isChanged(sent)) return true;
    const saved = await call<Answered>('PUT', path, { ...sent, version: base.version }).catch((error) =>
      takeUpTheirs(sent, error),
    );
    startFrom(saved, saved.findings);
    notify(`Page ${sheet.page} is saved${saved.findings.length > 0 ? ', with findings to look at' : ''}.`);
    void refresh();
    return saved.findings.length === 0;
  }

  const turnTo = (id: string | undefined): Promise<void> =>
    entry.submit(async (sent) => {
      if (!(await save(sent)) || !id) return;
      isLeaving.current = true;
      navigate(pathOf(screen.resource, id));
    });

  const approve = (): Promise<void> =>
    entry.submit(async (sent) => {
      const posted = await call<Answered>('POST', `${path}/${postPage.name}`, { version: base.version }).catch(
        (error) => takeUpTheirs(sent, error),
      );
      startFrom(posted, posted.findings);
      notify(`Page ${sheet.page} is approved.`);
      void refresh();
    });

  const askToApprove = (): Promise<void> =>
    entry.submit(async (sent) => {
      if (await save(sent)) setApproving(true);
    });

  const mayEnter = may(screen.access.write) && !closed;
  const mayApprove = may(postPage.right) && !closed;
  function onKeyDown(event: KeyboardEvent): void {
    const turns = event.key === 'PageDown' || event.key === 'PageUp';
    if (approving || !(turns || (event.altKey && event.code === 'KeyA' && mayApprove && waiting.length > 0))) return;
    event.preventDefault();
    void (turns ? turnTo(event.key === 'PageDown' ? next : previous) : askToApprove());
  }

  const turns = (
    <>
      <Button disabled={!previous} aria-keyshortcuts="PageUp" onClick={() => turnTo(previous)}>
        Previous <kbd aria-hidden>PgUp</kbd>
      </Button>
      <Button disabled={!next} aria-keyshortcuts="PageDown" onClick={() => turnTo(next)}>
        Next <kbd aria-hidden>PgDn</kbd>
      </Button>
    </>
  );
  const buttons = (
    <>
      {mayApprove && (
        <Button disabled={waiting.length === 0} aria-keyshortcuts="Alt+A" onClick={askToApprove}>
          {postPage.label} <kbd aria-hidden>Alt A</kbd>
        </Button>
      )}
      <SaveButton busy={entry.busy} label={next ? 'Save and go on' : 'Save'} />
    </>
  );
  const totals = (
    <section className="tallies" aria-label="Running totals">
      <div className="tally">
        <span>
          <span className="muted">Hours on this page</span> <Amount value={hoursOf(lines)} />
        </span>
        <span>
          <span className="muted">To approve</span> <Amount value={hoursOf(waiting)} />
        </span>
      </div>
      <span className="muted">
        <kbd>Enter</kbd> goes down the column. <kbd>Tab</kbd> goes to the second time. Turning the page saves it.
      </span>
    </section>
  );
  const grid = <TimeGrid lines={base.lines} entry={entry} readOnly={!mayEnter} />;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: these are the shortcuts of the buttons inside it
    <div className="page" onKeyDown={onKeyDown}>
      <Page
        title={`Page ${sheet.page} of ${around.length}`}
        tabTitle={screen.title}
        number={screen.numbers[0]}
        back={{ to: `/${screen.resource}`, title: screen.title }}
        help={`Schedule ${sheet.schedule} · pay cycle ${sheet.payCycle} · period ending ${dateText(sheet.periodEndDate)}`}
        actions={turns}
      >
        <Processed schedule={sheet.schedule} />
        {mayEnter ? (
          <Form entry={entry} inputs={grid} summary={totals} actions={buttons} onSubmit={() => turnTo(next)} />
        ) : (
          grid
        )}
        <Unsaved when={() => !isLeaving.current && isChanged(entry.sent)} />
        {approving && (
          <FormDialog
            title={`Approve page ${sheet.page}?`}
            help={`${counted(waiting.length, 'line')} with ${show(hoursOf(waiting))} hours will post to PS1002, as batch 902, and can then be changed only there. Blank lines can be filled and approved later.`}
            submitLabel="Approve"
            onSubmit={approve}
            onClose={() => setApproving(false)}
          />
        )}
        <Slot name="recordPanels" props={{ screen, record: sheet }} />
      </Page>
    </div>
  );
}

export function TimePage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const { data: sheet, error } = useRecord<TimeSheet>(screen.resource, id);
  const { data: report, error: reportError } = useTimeReport(sheet?.schedule);
  if (!sheet || !report) return <Pending screen={screen} error={error ?? reportError} />;
  return <Sheet screen={screen} sheet={sheet} around={report.pages.map((page) => page.id)} />;
}
