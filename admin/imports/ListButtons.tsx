import { Button, Menu, MenuItem } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useNotify } from 'react-admin';
import { Link } from 'react-router';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { useSchedule } from '../common/use-schedule.ts';
import type { Slots } from '../features.ts';
import { importPath, mayImport } from './paths.ts';

const FORMATS = { xlsx: 'Excel workbook', csv: 'CSV' };

/** The filter goes in the body, since it can hold an employee ID. */
async function exportList({ screen, filter, sort }: Slots['listActions'], format: string): Promise<void> {
  const file = await call<Blob>('POST', `${screen.resource}/export`, { filter, sort, format });
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: `${screen.resource}.${format}`,
  });
  link.click();
  URL.revokeObjectURL(link.href);
}

export function ListButtons(list: Slots['listActions']): ReactElement {
  const { screen } = list;
  const [{ role }, { processed }, notify] = [useRole(), useSchedule(), useNotify()];
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const [busy, setBusy] = useState(false);
  async function choose(format: string): Promise<void> {
    setAnchor(null);
    setBusy(true);
    await exportList(list, format).catch((error: Error) => notify(error.message, { type: 'error' }));
    setBusy(false);
  }
  return (
    <>
      {mayImport(role, screen) && !(screen.kind === 'transaction' && processed) && (
        <Button component={Link} to={importPath(screen.resource)}>
          Import
        </Button>
      )}
      <Button aria-haspopup="menu" aria-busy={busy} onClick={(event) => busy || setAnchor(event.currentTarget)}>
        {busy ? 'Exporting…' : 'Export'}
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        {Object.entries(FORMATS).map(([format, label]) => (
          <MenuItem key={format} onClick={() => choose(format)}>
            {label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
