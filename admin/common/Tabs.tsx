import { Tab, Tabs as TabBar } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { useSearchParams } from 'react-router';

export interface PageTab {
  name: string;
  title: string;
  content: ReactNode;
}

/** The open tab is in the address, as `?tab=`, so that a link can name it. */
export function Tabs({ label, tabs, first }: { label: string; tabs: PageTab[]; first?: string }): ReactElement {
  const [params, setParams] = useSearchParams();
  const open = tabs.find((tab) => tab.name === (params.get('tab') ?? first)) ?? tabs[0];
  return (
    <>
      <TabBar value={open?.name} aria-label={label} onChange={(_event, tab) => setParams({ tab }, { replace: true })}>
        {tabs.map(({ name, title }) => (
          <Tab key={name} value={name} label={title} />
        ))}
      </TabBar>
      <div key={open?.name} className="page" role="tabpanel" aria-label={open?.title}>
        {open?.content}
      </div>
    </>
  );
}
