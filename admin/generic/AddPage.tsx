import type { ReactElement } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { call } from '../api/request.ts';
import { FieldsForm } from '../form/FieldsForm.tsx';
export const AddPage = ({ screen }: { screen: Screen }): ReactElement => (
  <FieldsForm fields={screen.fields} submitLabel="Save" onSubmit={(values) => call('POST', screen.resource, values)} />
);
