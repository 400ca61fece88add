// Who may do what. Every route, screen, action, job and file names one right; all else is denied.

export const ROLES = {
  timekeeper: 'Timekeeper',
  clerk: 'Clerk',
  manager: 'Manager',
  auditor: 'Auditor',
  support: 'Support',
  admin: 'Administrator',
} as const;
export type Role = keyof typeof ROLES;

export const RIGHTS = {
  signedIn: ['timekeeper', 'clerk', 'manager', 'auditor', 'support', 'admin'],
  /** See the time report, and the schedules and earnings types that it needs. */
  readTime: ['timekeeper', 'clerk', 'manager', 'auditor', 'admin'],
  enterTime: ['timekeeper', 'clerk', 'manager', 'admin'],
  /** See employees, tables, transactions and history. */
  read: ['clerk', 'manager', 'auditor', 'admin'],
  /** Keep employees and transactions, approve time, and preview. */
  keep: ['clerk', 'manager', 'admin'],
  /** Post, change tables, and download checks and bank files. */
  manage: ['manager', 'admin'],
  readAudit: ['manager', 'auditor', 'admin'],
  readJobs: ['clerk', 'manager', 'auditor', 'support', 'admin'],
  /** Retry and cancel jobs, and pause queues. */
  runDesk: ['manager', 'support', 'admin'],
  readUsers: ['auditor', 'admin'],
  administer: ['admin'],
} as const satisfies Record<string, readonly Role[]>;
export type Right = keyof typeof RIGHTS;

export const may = (role: Role, right: Right): boolean => (RIGHTS[right] as readonly Role[]).includes(role);

/** Who is doing something: a signed-in user, or PAYR itself. */
export interface Actor {
  username: string;
  role: Role;
}

export const SYSTEM: Actor = { username: '(system)', role: 'admin' };

/** The header on a request that the console makes by itself, such as a poll, while nobody is at it. */
export const UNATTENDED = 'payr-unattended';
