import { Admin } from 'react-admin';
import { createRoot } from 'react-dom/client';
import { SCREENS } from '../server/domain/registry.ts';
import { authProvider } from './api/auth-provider.ts';
import { dataProvider } from './api/data-provider.ts';
import { resourceOf } from './generic/pages.tsx';

createRoot(document.getElementById('root') as HTMLElement).render(
  <Admin dataProvider={dataProvider} authProvider={authProvider} title="PAYR" requireAuth disableTelemetry>
    {SCREENS.map(resourceOf)}
  </Admin>,
);
