import { type ReactElement, useState } from 'react';
import { useNotify } from 'react-admin';
import { useNavigate } from 'react-router';
import { Refusal } from '../../server/domain/declare/edit.ts';
import type { Fields } from '../../server/domain/declare/field.ts';
import type { JobType } from '../../server/domain/declare/job-type.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { findJobType } from '../../server/domain/registry.ts';
import {
  type ScheduledJob,
  schedulableParams,
  scheduledJobs,
} from '../../server/domain/screens/system/scheduled-jobs.ts';
import { pathOf, type Row, refresh, useRecord } from '../api/records.ts';
import { call, findingsOf } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Page, Panel } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { Form } from '../form/Form.tsx';
import { useEntry } from '../form/use-entry.ts';
import { DeleteButton } from '../generic/Actions.tsx';
import { SaveButton } from '../generic/RecordForm.tsx';
import { Pending } from '../generic/RecordPage.tsx';
import { Facts } from '../generic/RecordView.tsx';
import { JobChoice, useParamFields } from './job-choice.tsx';
import { LastRun, ScheduledState } from './ScheduledJobsPage.tsx';
import { NextRuns, readTime, timingFields } from './timing.tsx';

const { resource, title, fields: DECLARED } = scheduledJobs;
const BACK = { to: `/${resource}`, title };

/** A job's parameters stand in one form with its timing, so their names are marked. */
const MARK = 'params_';
const marked = <Value,>(params: Readonly<Record<string, Value>>): Record<string, Value> =>
  Object.fromEntries(Object.entries(params).map(([name, value]) => [MARK + name, value]));

function ScheduledJobForm({ type, stored }: { type: JobType; stored?: ScheduledJob }): ReactElement {
  const [params, navigate, notify] = [useParamFields(schedulableParams(type)), useNavigate(), useNotify()];
  const entry = useEntry(
    { ...DECLARED, ...marked(params) },
    { repeat: 'once', ...stored, ...marked(stored?.params ?? {}) },
  );
  const { repeat, enabled } = DECLARED;
  const fields = { repeat, ...timingFields(entry.sent.repeat), ...marked(params), enabled } as Fields;

  async function save(sent: Values): Promise<void> {
    const body = {
      ...Object.fromEntries(Object.keys(fields).flatMap((name) => (name in DECLARED ? [[name, sent[name]]] : []))),
      type: type.type,
      time: readTime(sent.time),
      params: Object.fromEntries(Object.keys(params).map((name) => [name, sent[MARK + name]])),
    };
    const asked = stored
      ? call('PUT', pathOf(resource, stored.id).slice(1), { ...body, version: stored.version })
      : call('POST', resource, body);
    await asked.catch((error) => {
      throw new Refusal(findingsOf(error).map((one) => ({ ...one, path: one.path.replace('params.', MARK) })));
    });
    await refresh();
    notify('Saved.');
    navigate(BACK.to);
  }
  return (
    <Form
      entry={{ ...entry, fields }}
      keepsFocus={!stored}
      onSubmit={() => entry.submit(save)}
      actions={<SaveButton busy={entry.busy} />}
    >
      <NextRuns values={entry.sent} />
    </Form>
  );
}

export function NewScheduledJobPage(): ReactElement {
  const [type, setType] = useState<JobType>();
  return (
    <Page title="New scheduled job" back={BACK} help="It runs in your name, for as long as your role allows the job.">
      <JobChoice type={type} onChange={setType} />
      {type && <ScheduledJobForm key={type.type} type={type} />}
    </Page>
  );
}

export function ScheduledJobPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const [{ data: entry, error }, { may }] = [useRecord<ScheduledJob & Row>(resource, id), useRole()];
  if (!entry) return <Pending screen={screen} error={error} />;
  const type = findJobType(entry.type);
  const mayChange = may(screen.access.write) && (!type || may(type.right));
  return (
    <Page
      title={entry.title ?? entry.type}
      back={BACK}
      badge={<ScheduledState entry={entry} />}
      help={
        <>
          {type?.help} Set by {entry.setBy}. Last run: <LastRun entry={entry} />.
        </>
      }
      actions={mayChange && <DeleteButton screen={screen} record={entry} />}
    >
      {mayChange && type ? (
        <ScheduledJobForm key={entry.version} type={type} stored={entry} />
      ) : (
        <Panel>
          <Facts fields={screen.fields} record={entry} names={['worksOn', 'timing', 'nextRuns', 'timeZone']} />
        </Panel>
      )}
      <Slot name="recordPanels" props={{ screen, record: entry }} />
    </Page>
  );
}
