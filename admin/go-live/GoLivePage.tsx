import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import { oldRegister } from '../../server/domain/screens/transactions/old-register.ts';
import { useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Empty, Page, Panel } from '../common/Page.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { importPath, mayImport } from '../imports/paths.ts';
import { Checklist } from './Checklist.tsx';

function ParallelRun({ schedule, processed }: { schedule: string; processed: boolean }): ReactElement {
  const { role } = useRole();
  const checks = useSearch(oldRegister.resource, { filter: { schedule }, range: [0, 0] }).data?.total ?? 0;
  const [run] = useSearch<Run>('runs', { filter: { schedule, state: ['previewed', 'posted'] } }).data?.data ?? [];
  return (
    <div className="row">
      <div className="stack" style={{ gap: 4 }}>
        <p>
          {checks > 0 ? (
            <>
              The old system's register has{' '}
              <Link to={`/${oldRegister.resource}`}>{checks.toLocaleString('en-US')} checks</Link> for {schedule}.
            </>
          ) : (
            `Have the old system figure ${schedule} too, and upload its register: gross, net and a column for each deduction.`
          )}
        </p>
        {!run && (
          <p>
            PAYR has no figures yet. <Link to="/">Preview the payroll</Link>, and do not post it until the two agree.
          </p>
        )}
      </div>
      <div className="actions">
        {mayImport(role, oldRegister) && !processed && (
          <Button
            component={Link}
            to={importPath(oldRegister.resource)}
            variant={checks > 0 ? 'outlined' : 'contained'}
          >
            Upload the register
          </Button>
        )}
        {checks > 0 && run && (
          <Button component={Link} to={`/reports/parallel-run?run=${run.id}`} variant="contained">
            See the differences
          </Button>
        )}
      </div>
    </div>
  );
}

export function GoLivePage(): ReactElement {
  const { schedule, processed } = useSchedule();
  return (
    <Page title="Going live" help="From an empty system to a first payroll that agrees with the old one.">
      <Checklist />
      <Panel title="Parallel run" help="The old system's register beside PAYR's preview, by employee and deduction.">
        {schedule ? (
          <ParallelRun schedule={schedule.id} processed={processed} />
        ) : (
          <Empty title="Initialize the first schedule, and then come back" />
        )}
      </Panel>
    </Page>
  );
}
