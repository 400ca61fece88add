import { Component, type ReactElement, type ReactNode, Suspense } from 'react';
import { useLocation } from 'react-router';
import type { Right } from '../../server/domain/access.ts';
import { useRole, useSignedIn } from '../api/session.ts';
import { Empty, Loading, Page, Panel } from '../common/Page.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { Sidebar } from './Sidebar.tsx';
import { ExpiredDialog, ForcedPasswordChange } from './SignIn.tsx';
import { TopBar } from './TopBar.tsx';

const Dead = ({ title, advice }: { title: string; advice: string }): ReactElement => (
  <Page title={title}>
    <Panel>
      <Empty title={advice} />
    </Panel>
  </Page>
);

export const NoSuchPage = (): ReactElement => <Dead title="No such page" advice="Press Ctrl+K to find a screen." />;
export const Denied = (): ReactElement => (
  <Dead title="Not for your role" advice="Ask an administrator if you need this page." />
);

export const Guard = ({ right, children }: { right: Right; children: ReactNode }): ReactNode =>
  useRole().may(right) ? children : <Denied />;

/** Keeps the menu working when a page fails, as when an upgrade has replaced the file that it loads from. */
class PageBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };
  static getDerivedStateFromError = (): { failed: boolean } => ({ failed: true });
  override render(): ReactNode {
    return this.state.failed ? (
      <Dead title="This page failed" advice="Reload the page to try again." />
    ) : (
      this.props.children
    );
  }
}

function Frame({ children }: { children: ReactNode }): ReactElement {
  const [{ pathname }, { isLoading }] = [useLocation(), useSchedule()];
  return (
    <div className="frame">
      <button type="button" className="skip" onClick={() => document.querySelector('main')?.focus()}>
        Skip to the page
      </button>
      <Sidebar />
      <TopBar />
      <main tabIndex={-1}>
        <PageBoundary key={pathname}>
          <Suspense fallback={<Loading />}>{isLoading ? <Loading /> : children}</Suspense>
        </PageBoundary>
      </main>
    </div>
  );
}

export function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      {useSignedIn()?.mustChangePassword ? <ForcedPasswordChange /> : <Frame>{children}</Frame>}
      <ExpiredDialog />
    </>
  );
}
