import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { type Screen, SECTIONS } from '../../server/domain/declare/screen.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { compareText } from '../../server/domain/values/collections.ts';
import { useRole } from '../api/session.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { Empty, Page } from '../common/Page.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { ColumnsPanel } from './ColumnsPanel.tsx';
import { FilePanel } from './FilePanel.tsx';
import { Problems, Verdict } from './Outcome.tsx';
import { mayImport } from './paths.ts';
import { useImport } from './use-import.ts';
import './imports.css';

function Importer({ screen, schedule }: { screen: Screen; schedule: string | undefined }): ReactElement {
  const importing = useImport(screen, { schedule, update: !screen.operations.includes('add') });
  const { result, job } = importing;
  const isOver = result && !result.dryRun && !result.refused;
  return (
    <>
      <FilePanel screen={screen} importing={importing} isOver={isOver ?? false} />
      <JobProgress {...job} />
      {result && !job.busy && <Verdict screen={screen} result={result} onCommit={importing.commit} />}
      {result && <Problems result={result} />}
      {result && !isOver && result.columns.length > 0 && (
        <ColumnsPanel screen={screen} result={result} importing={importing} />
      )}
    </>
  );
}

export function ImportPage(): ReactElement {
  const [[address, setAddress], { role }, { schedule, isLoading }] = [useSearchParams(), useRole(), useSchedule()];
  const screens = SCREENS.filter((one) => mayImport(role, one)).sort((a, b) => compareText(a.title, b.title));
  const screen = screens.find((one) => one.resource === address.get('into'));
  const onSchedule = screen?.kind === 'transaction' ? schedule?.id : undefined;
  const actions = (
    <>
      <label className="row">
        Into
        <select
          className="select"
          value={screen?.resource ?? ''}
          onChange={(event) => setAddress({ into: event.target.value })}
        >
          <option value="" disabled>
            Choose a screen
          </option>
          {[...Object.entries(SECTIONS), [null, 'Other'] as const].map(([section, label]) => {
            const some = screens.filter((one) => one.section === section);
            return (
              some.length > 0 && (
                <optgroup key={label} label={label}>
                  {some.map(({ resource, title }) => (
                    <option key={resource} value={resource}>
                      {title}
                    </option>
                  ))}
                </optgroup>
              )
            );
          })}
        </select>
      </label>
      {screen && (
        <Button variant="outlined" href={`api/${screen.resource}/template?format=xlsx`} download>
          Download a template
        </Button>
      )}
    </>
  );
  return (
    <Page
      title="Import a file"
      back={screen && { to: `/${screen.resource}`, title: screen.title }}
      help="Each row passes the screen's own edits. You see a dry run first; then all rows are saved, or none."
      actions={actions}
    >
      {!screen && (
        <Empty title="Choose the screen to import into">Any table or transaction screen takes CSV, TSV and xlsx.</Empty>
      )}
      {screen && !isLoading && <Importer key={screen.resource + onSchedule} screen={screen} schedule={onSchedule} />}
    </Page>
  );
}
