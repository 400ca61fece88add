import { Button, Menu, MenuItem } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useTheme } from 'react-admin';
import { Link } from 'react-router';
import { ROLES } from '../../server/domain/access.ts';
import { signOut } from '../api/auth-provider.ts';
import { useRole } from '../api/session.ts';
import { CommandBar } from '../command/CommandBar.tsx';
import { Badge } from '../common/Findings.tsx';
import { dateText } from '../common/format.ts';
import { useSchedule } from '../common/use-schedule.ts';

function SchedulePicker(): ReactElement | null {
  const { schedule, schedules, processed, choose } = useSchedule();
  if (!schedule) return null;
  return (
    <div className="row">
      <select
        className="select"
        aria-label="Current schedule"
        value={schedule.id}
        onChange={(event) => choose(event.target.value)}
      >
        {schedules.map((one) => (
          <option key={one.id} value={one.id}>
            {one.id} · {one.runDate ? 'paid' : 'pays'} {dateText(one.overrideCheckDate ?? one.checkDate)}
          </option>
        ))}
      </select>
      {processed ? <Badge>Processed</Badge> : <Badge tone="good">Open</Badge>}
    </div>
  );
}

function UserMenu(): ReactElement {
  const { role, username } = useRole();
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const [theme, setTheme] = useTheme();
  return (
    <>
      <Button variant="text" color="inherit" aria-haspopup="menu" onClick={(event) => setAnchor(event.currentTarget)}>
        {username} <span className="muted">{role && ROLES[role]}</span>
      </Button>
      <Menu open={anchor !== null} anchorEl={anchor} onClose={() => setAnchor(null)} onClick={() => setAnchor(null)}>
        <MenuItem onClick={() => setTheme(theme === 'dark' ? 'light' : 'dark')}>
          {theme === 'dark' ? 'Light' : 'Dark'} theme
        </MenuItem>
        <MenuItem component={Link} to="/password">
          Change password
        </MenuItem>
        <MenuItem onClick={signOut}>Sign out</MenuItem>
      </Menu>
    </>
  );
}

export const TopBar = (): ReactElement => (
  <header className="topbar">
    <CommandBar />
    <div className="row">
      <SchedulePicker />
      <UserMenu />
    </div>
  </header>
);
