import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { ImportFinding, ImportResult } from '../../server/domain/import/outcome.ts';
import { Notice, Severity } from '../common/Findings.tsx';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';

const count = (number: number): string => number.toLocaleString('en-US');
const rowsText = (rows: number): string => `${count(rows)} ${rows === 1 ? 'row' : 'rows'}`;

interface VerdictProps {
  screen: Screen;
  result: ImportResult;
  onCommit(): void;
}

/** What came of the file, and the next step. */
export function Verdict({ screen, result, onCommit }: VerdictProps): ReactElement {
  const { rows, refused, refusedRows, refusedFile, dryRun, added, changed, unchanged } = result;
  const records = Object.entries({ new: added, changed, unchanged })
    .flatMap(([state, number]) => (number > 0 ? `${count(number)} ${state}` : []))
    .join(', ');
  const why =
    refusedRows > 0
      ? `${count(refusedRows)} of ${rowsText(rows)} cannot be saved.`
      : 'The file cannot be imported as it is.';
  const [title, detail] = refused
    ? [why, 'Nothing was saved.']
    : [
        dryRun ? `The dry run passed ${rowsText(rows)}.` : `Imported ${rowsText(rows)}.`,
        records && `Records: ${records}.`,
      ];
  return (
    <Notice tone={refused ? 'bad' : dryRun ? 'info' : 'good'}>
      <div className="row">
        <p>
          <strong>{title}</strong> {detail} {dryRun && !refused && 'Nothing is saved yet.'}
        </p>
        <div className="actions">
          {refusedFile && (
            <a href={`api/files/${refusedFile}/content`} download>
              Download the refused rows
            </a>
          )}
          {dryRun && !refused && added + changed > 0 && (
            <Button variant="contained" onClick={onCommit}>
              Import {rowsText(rows)}
            </Button>
          )}
          {!dryRun && !refused && (
            <Link to={screen.section ? `/${screen.resource}` : '/go-live'}>
              {screen.section ? `Open ${screen.title}` : 'Back to Going live'}
            </Link>
          )}
        </div>
      </div>
    </Notice>
  );
}

const COLUMNS: Column<ImportFinding>[] = [
  { label: 'Row', cell: (one) => one.row ?? 'File' },
  { label: 'Column', cell: (one) => one.column },
  { label: 'Severity', cell: (one) => <Severity value={one.severity} /> },
  { label: 'Finding', cell: (one) => one.message, wraps: true },
  { label: 'Edit', cell: (one) => <small className="muted">{one.code}</small> },
];

export function Problems({ result: { findings, findingCount, notes } }: { result: ImportResult }): ReactElement {
  const shown =
    findingCount > findings.length
      ? `The first ${count(findings.length)} of ${count(findingCount)}`
      : count(findingCount);
  return (
    <>
      {findings.length > 0 && (
        <Panel title="Findings" help={shown} flush>
          <div className="import-findings">
            <Table label="Findings" columns={COLUMNS} rows={findings} />
          </div>
        </Panel>
      )}
      {notes.length > 0 && (
        <Panel title="How the file was read">
          <ul className="import-notes">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Panel>
      )}
    </>
  );
}
