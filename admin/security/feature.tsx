import { secretsIn } from '../../server/domain/declare/secrets.ts';
import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  slots: {
    signIn: [{ component: lazyPart(() => import('./SingleSignOn.tsx'), 'SingleSignOn') }],
    listActions: [
      {
        component: lazyPart(() => import('./IssueToken.tsx'), 'IssueToken'),
        right: 'administer',
        when: ({ screen }) => screen.resource === 'tokens',
      },
    ],
    recordActions: [
      {
        component: lazyPart(() => import('./Reveal.tsx'), 'Reveal'),
        when: ({ screen, record }) => secretsIn(screen, record).length > 0,
      },
    ],
    recordPanels: [
      {
        component: lazyPart(() => import('./RecordTrail.tsx'), 'RecordTrail'),
        right: 'readAudit',
        when: ({ screen }) => screen.resource !== 'audit-entries',
      },
    ],
  },
  records: { 'audit-entries': lazyPart(() => import('./AuditEntryPage.tsx'), 'AuditEntryPage') },
};
