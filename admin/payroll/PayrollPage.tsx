import type { ReactElement } from 'react';
import { Page } from '../shared/Page.tsx';
import { Slot } from '../shared/Slot.tsx';
export const PayrollPage = (): ReactElement => (
  <Page title="Payroll">
    <Slot name="homeTop" props={{}} />
  </Page>
);
