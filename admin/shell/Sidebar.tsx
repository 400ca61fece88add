import type { ReactElement } from 'react';
import { useStore } from 'react-admin';
import { Link, useLocation } from 'react-router';
import { SECTIONS } from '../../server/domain/declare/screen.ts';
import { useRole } from '../api/session.ts';
import { menuFor } from './menu.ts';

const FIRST_OPEN = ['payroll', 'time', 'people'];

const keepInView = (link: HTMLElement | null): void => void link?.scrollIntoView({ block: 'nearest' });

export const Brand = (): ReactElement => (
  <span className="brand">
    <img src="./icon.svg" alt="" width={22} height={22} /> PAYR
  </span>
);

export function Sidebar(): ReactElement {
  const entries = menuFor(useRole().role);
  const { pathname } = useLocation();
  const [opened, setOpened] = useStore<Record<string, boolean>>('menu', {});
  const current = entries
    .filter(({ path, section }) => section && (pathname === path || pathname.startsWith(`${path}/`)))
    .sort((a, b) => b.path.length - a.path.length)[0];
  return (
    <nav className="sidebar" aria-label="Screens">
      <Brand />
      {Object.entries(SECTIONS).map(([section, title]) => {
        const own = entries.filter((entry) => entry.section === section);
        const open =
          opened[section] ?? (FIRST_OPEN.includes(section) || current?.section === section || entries.length < 12);
        return (
          own.length > 0 && (
            <div key={section}>
              <button type="button" aria-expanded={open} onClick={() => setOpened({ ...opened, [section]: !open })}>
                {title}
              </button>
              {own
                .filter((entry) => open || entry === current)
                .map((entry) => (
                  <Link
                    key={entry.path}
                    ref={entry === current ? keepInView : undefined}
                    to={entry.path}
                    title={entry.title}
                    aria-current={entry === current ? 'page' : undefined}
                  >
                    <span>{entry.title}</span> <small>{entry.numbers?.[0]}</small>
                  </Link>
                ))}
            </div>
          )
        );
      })}
    </nav>
  );
}
