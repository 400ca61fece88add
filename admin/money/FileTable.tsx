import { Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import type { Right } from '../../server/domain/access.ts';
import type { StoredFile } from '../../server/domain/screens/system/jobs.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Badge, Failure } from '../common/Findings.tsx';
import { amountText, counted, dateText, instantText } from '../common/format.ts';
import { type Column, Table } from '../common/Table.tsx';
import { FormDialog } from '../form/FieldsForm.tsx';
import { type Download, download } from './files.ts';

const TITLES: Record<string, string> = {
  ach: 'Bank file',
  reversal: 'Reversal',
  prenotes: 'Prenotes',
  checks: 'Checks',
  'positive-pay': 'Positive pay',
  ledger: 'Journal',
  stubs: 'Pay stubs',
};
const ORDER = Object.keys(TITLES);
const placeOf = ({ kind }: StoredFile): number => (ORDER.includes(kind) ? ORDER.indexOf(kind) : ORDER.length);
/** Using one of these twice moves money twice. */
const PAYING = ['ach', 'reversal', 'checks'];

function controlTotals({ details }: StoredFile): string {
  const {
    entries,
    credits,
    debits,
    hash,
    effectiveDate,
    modifier,
    issued,
    issuedAmount,
    voids,
    voidAmount,
    firstNumber,
    lastNumber,
  } = (details ?? {}) as Record<string, string | undefined>;
  const parts = hash
    ? [
        counted(Number(entries), 'entry', 'entries'),
        `credits ${amountText(credits)}`,
        `debits ${amountText(debits)}`,
        `hash ${hash}`,
        `effective ${dateText(effectiveDate)}`,
        `file ID ${modifier}`,
      ]
    : [
        issuedAmount && `${counted(Number(issued), 'check')} for ${amountText(issuedAmount)}`,
        voidAmount && `${counted(Number(voids), 'void')} for ${amountText(voidAmount)}`,
        firstNumber && `numbers ${firstNumber} to ${lastNumber}`,
      ];
  return parts.filter(Boolean).join(' · ');
}

const downloadsOf = (file: StoredFile): Promise<Download[]> => call('GET', `files/${file.id}/downloads`);
const whoAndWhen = ({ username, at }: Download): string => `${username}, ${instantText(at)}`;

function Downloads({ file }: { file: StoredFile }): ReactElement {
  const { data } = useQuery({
    queryKey: ['downloads', file.id],
    queryFn: () => downloadsOf(file),
  });
  if (data?.length === 0) return <span className="muted">No one yet</span>;
  return <span className="warn">{data?.map(whoAndWhen).join('; ')}</span>;
}

/** `versions` are the file and those that it replaces or is replaced by. */
function DownloadButton({ file, versions }: { file: StoredFile; versions: StoredFile[] }): ReactElement {
  const [earlier, setEarlier] = useState<Download[]>([]);
  const [error, setError] = useState<unknown>();
  async function ask(): Promise<void> {
    const found = PAYING.includes(file.kind) ? (await Promise.all(versions.map(downloadsOf))).flat() : [];
    if (found.length === 0) download(file.id);
    setError(undefined);
    setEarlier(found);
  }
  const risk =
    file.kind === 'checks'
      ? 'Printing them again makes a second set of checks that can be cashed. Destroy the first set before you do.'
      : 'If the bank has accepted it, sending it again moves the money twice. Ask the bank before you do.';
  return (
    <>
      <Button size="small" aria-label={`Download ${file.name}`} onClick={() => ask().catch(setError)}>
        Download
      </Button>
      <Failure error={error} />
      {earlier.length > 0 && (
        <FormDialog
          title="This was already downloaded"
          help={`Downloaded by ${earlier.map(whoAndWhen).join('; ')}. ${risk}`}
          submitLabel="Download again"
          destructive
          onSubmit={() => download(file.id)}
          onClose={() => setEarlier([])}
        />
      )}
    </>
  );
}

export function FileTable({ files }: { files: readonly StoredFile[] }): ReactElement {
  const { may } = useRole();
  const versionsOf = (file: StoredFile): StoredFile[] =>
    files.filter((other) => other.kind === file.kind && (other.name === file.name || file.kind === 'ach'));
  const columns: Column<StoredFile>[] = [
    { label: 'File', cell: (file) => <strong>{TITLES[file.kind] ?? 'Report'}</strong> },
    {
      label: 'Name',
      cell: (file) => (
        <>
          {file.name} {versionsOf(file).some((other) => other.id > file.id) && <Badge tone="warn">Replaced</Badge>}
        </>
      ),
    },
    { label: 'Control totals', wraps: true, cell: controlTotals },
    { label: 'Downloaded by', wraps: true, cell: (file) => file.right === 'manage' && <Downloads file={file} /> },
    {
      label: 'Get',
      numeric: true,
      cell: (file) =>
        may(file.right as Right) ? (
          <DownloadButton key={file.id} file={file} versions={versionsOf(file)} />
        ) : (
          <span className="muted">Managers only</span>
        ),
    },
  ];
  return <Table label="Files" columns={columns} rows={files.toSorted((a, b) => placeOf(a) - placeOf(b))} />;
}
