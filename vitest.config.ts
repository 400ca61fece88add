import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'fixture' ? 'tests/deploy/make-stored-database.ts' : 'tests/**/*.test.ts'],
    globalSetup: 'tests/support/servers.ts',
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
}));
