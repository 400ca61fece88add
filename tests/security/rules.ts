// Who may do what, written from the table of roles in docs/security.md. Nothing here is read from the server's rights.
export const ROLES = ['timekeeper', 'clerk', 'manager', 'auditor', 'support', 'admin'];

const ADMIN = ['admin'];
const MANAGERS = ['manager', ...ADMIN];
const CLERKS = ['clerk', ...MANAGERS];
const READERS = ['auditor', ...CLERKS];
const TIME_READERS = ['timekeeper', ...READERS];
const JOB_WATCHERS = ['support', ...READERS];
const PUBLIC = ['nobody', ...ROLES];

/** Who reads and who writes, by the kind of screen. A `system` screen has no usual rule. */
const KINDS = {
  table: { read: READERS, write: MANAGERS },
  person: { read: READERS, write: CLERKS },
  transaction: { read: READERS, write: CLERKS },
  history: { read: READERS },
};

const SCREENS = {
  'time-report-pages': { read: TIME_READERS, write: ['timekeeper', ...CLERKS] },
  // PS1004 cannot be filled in without these two.
  schedules: { read: TIME_READERS, write: CLERKS },
  'earnings-types': { read: TIME_READERS, write: MANAGERS },
  jobs: { read: JOB_WATCHERS },
  'scheduled-jobs': { read: JOB_WATCHERS, write: CLERKS },
  'audit-entries': { read: ['auditor', ...MANAGERS] },
  users: { read: ['auditor', ...ADMIN], write: ADMIN },
  tokens: { read: ['auditor', ...ADMIN], write: ADMIN },
};

/** The routes that any screen may have. */
const PATTERNS = {
  'get ': 'read',
  'post /search': 'read',
  'get /:id': 'read',
  'get /export': 'read',
  'post /export': 'read',
  'get /template': 'read',
  'post ': 'write',
  'put /:id': 'write',
  'delete /:id': 'write',
};

export const NAMED_ROUTES = {
  'post /session': PUBLIC,
  'delete /session': PUBLIC,
  'get /session/sso': PUBLIC,
  'get /session/sso/start': PUBLIC,
  'get /session/sso/callback': PUBLIC,
  'get /session': ROLES,
  'post /session/password': ROLES,
  'get /openapi.json': ROLES,
  'post /tokens/:id/revoke': ADMIN,

  'post /employees/:id/reveal': CLERKS,
  'post /institution/:id/reveal': MANAGERS,
  'post /payments/:id/reveal': MANAGERS,
  'post /run-payments/:id/reveal': MANAGERS,

  'get /schedules/:id/time-report': TIME_READERS,
  'post /time-report-pages/:id/post': CLERKS,
  'post /time-report-pages/post-all': CLERKS,
  'post /time-report-pages/discard': CLERKS,
  'post /employee-jobs/:id/resequence': CLERKS,
  'post /leave-postings/:id/reverse': CLERKS,
  'post /old-register/clear': CLERKS,
  // Then by who may write the screen.
  'post /imports': CLERKS,
  'post /what-if': CLERKS,
  'post /back-pay': CLERKS,
  'post /pay-periods/generate': MANAGERS,
  'post /tax-years/:id/copy': MANAGERS,
  'post /runs/:id/carry': MANAGERS,

  'get /balances': READERS,
  'post /balances/search': READERS,
  'get /runs/:id/staleness': READERS,
  'get /runs/:id/review': READERS,
  'get /runs/:id/costs': READERS,
  'get /reports': READERS,
  'post /reports/:id': READERS,
  'get /files/:id/downloads': READERS,
  // Then by the kind of file.
  'get /files/:id/content': TIME_READERS,

  'get /desk': JOB_WATCHERS,
  'get /metrics': JOB_WATCHERS,
  'get /jobs/:id/steps': JOB_WATCHERS,
  // Then by the type of job, and by whose it is.
  'post /jobs': JOB_WATCHERS,
  'post /jobs/:id/retry': JOB_WATCHERS,
  'post /jobs/:id/cancel': JOB_WATCHERS,
  'post /queues/:id/pause': ['support', ...MANAGERS],
  'post /queues/:id/resume': ['support', ...MANAGERS],
};

export const JOB_RULES = {
  verify: JOB_WATCHERS,
  'make-report': READERS,
  'make-stub': READERS,
  'edit-report': CLERKS,
  'preview-payroll': CLERKS,
  'clear-previews': CLERKS,
  'build-time-report': CLERKS,
  'cancel-checks': CLERKS,
  // Only an upload asks for it, so that nobody can name another's file.
  import: [],
  'post-payroll': MANAGERS,
  'make-run-files': MANAGERS,
  'make-prenotes': MANAGERS,
  'reverse-deposit': MANAGERS,
  'purge-transactions': MANAGERS,
};

export const FILE_RULES = {
  'time-report': TIME_READERS,
  stubs: READERS,
  stub: READERS,
  ledger: READERS,
  register: READERS,
  ach: MANAGERS,
  checks: MANAGERS,
  'positive-pay': MANAGERS,
  prenotes: MANAGERS,
  // Of an import of employees. They are as typed, so they can hold whole numbers.
  'refused-rows': CLERKS,
};

export const MAY_ACT_ON_ANY_JOB = ['support', ...MANAGERS];

export const screenRule = (screen) => SCREENS[screen.resource] ?? KINDS[screen.kind] ?? {};

/** Undefined when the route has no rule. */
export function ruleFor({ method, path }, screens) {
  const screen = screens.find((one) => one.resource === path.split('/')[1]);
  const use = screen && PATTERNS[`${method} ${path.slice(screen.resource.length + 1)}`];
  return NAMED_ROUTES[`${method} ${path}`] ?? (use && screenRule(screen)[use]);
}
