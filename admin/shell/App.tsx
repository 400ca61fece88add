import { CssBaseline } from '@mui/material';
import type { ReactElement } from 'react';
import {
  AdminContext,
  CoreAdminUI,
  CustomRoutes,
  defaultI18nProvider,
  localStorageStore,
  Notification,
  Resource,
} from 'react-admin';
import { Navigate, Route, useParams } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { authProvider } from '../api/auth-provider.ts';
import { dataProvider } from '../api/data-provider.ts';
import { queryClient } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { lazyPart } from '../common/lazy-part.ts';
import { Loading } from '../common/Page.tsx';
import { FEATURES } from '../features.ts';
import { AddPage } from '../generic/AddPage.tsx';
import { ListPage } from '../generic/ListPage.tsx';
import { RecordPage } from '../generic/RecordPage.tsx';
import { Denied, Guard, Layout, NoSuchPage } from './Layout.tsx';
import { firstPageFor } from './menu.ts';
import { PasswordPage, SignInPage } from './SignIn.tsx';
import { darkTheme, lightTheme } from './theme.ts';

const PayrollPage = lazyPart(() => import('../payroll/PayrollPage.tsx'), 'PayrollPage');

function Home(): ReactElement {
  const { role, may } = useRole();
  const first = firstPageFor(role);
  if (may('read')) return <PayrollPage />;
  return first ? <Navigate to={first} replace /> : <Denied />;
}

function OneRecord({ screen }: { screen: Screen }): ReactElement {
  const Shown =
    FEATURES.find((feature) => feature.records?.[screen.resource])?.records?.[screen.resource] ?? RecordPage;
  return <Shown screen={screen} id={useParams().id ?? ''} />;
}

function resourceOf(screen: Screen): ReactElement {
  const { resource, access } = screen;
  const List = FEATURES.find((feature) => feature.lists?.[resource])?.lists?.[resource] ?? ListPage;
  return (
    <Resource
      key={resource}
      name={resource}
      list={
        <Guard right={access.read}>
          <List screen={screen} />
        </Guard>
      }
      edit={
        <Guard right={access.read}>
          <OneRecord screen={screen} />
        </Guard>
      }
      create={
        screen.operations.includes('add') ? (
          <Guard right={access.write}>
            <AddPage screen={screen} />
          </Guard>
        ) : undefined
      }
    />
  );
}

const store = localStorageStore();

// `Admin` is these same parts, with its own layout and sign-in form, which would add a sixth to the first load.
export const App = (): ReactElement => (
  <AdminContext
    {...{ dataProvider, authProvider, queryClient, store, lightTheme, darkTheme }}
    i18nProvider={defaultI18nProvider}
  >
    <CssBaseline enableColorScheme />
    <CoreAdminUI
      loading={Loading}
      title="PAYR"
      layout={Layout}
      loginPage={SignInPage}
      dashboard={Home}
      catchAll={NoSuchPage}
      accessDenied={Denied}
      requireAuth
      disableTelemetry
    >
      {SCREENS.map(resourceOf)}
      <CustomRoutes>
        <Route path="/password" element={<PasswordPage />} />
        {FEATURES.flatMap((feature) => feature.routes ?? []).map(({ path, right, page: Shown }) => (
          <Route
            key={path}
            path={path}
            element={
              <Guard right={right}>
                <Shown />
              </Guard>
            }
          />
        ))}
      </CustomRoutes>
    </CoreAdminUI>
    <Notification />
  </AdminContext>
);
