import { defineConfig } from 'vitest/config';

const timeouts = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'main',
          include: ['test/**/*.test.ts'],
          exclude: ['test/slow/**', 'test/systems/**'],
          provide: { fileCount: 400 },
          isolate: false,
          ...timeouts,
        },
      },
      // These take minutes of their own, and some install from the npm registry.
      {
        test: {
          name: 'slow',
          include: ['test/slow/*.test.ts', 'test/real-systems.test.ts'],
          provide: { fileCount: 4000 },
          ...timeouts,
        },
      },
      // These need what .ci/install installs. Most emulate a machine, which is many times slower on a busy host.
      {
        test: {
          name: 'systems',
          include: ['test/systems/*.test.ts'],
          testTimeout: 1_800_000,
          hookTimeout: 1_800_000,
        },
      },
    ],
  },
});
