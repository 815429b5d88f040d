import { defineConfig } from 'vitest/config';

// These run in `npm test` on a sample, and in `npm run test:slow` in full.
const IN_BOTH = ['laws', 'option-pairs', 'real-systems'].map((name) => `test/${name}.test.ts`);

const timeouts = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    reporters: ['minimal'],
    projects: [
      {
        test: {
          name: 'main',
          include: ['test/**/*.test.ts'],
          exclude: ['test/slow/**', 'test/systems/**'],
          provide: { isThorough: false },
          isolate: false,
          ...timeouts,
        },
      },
      // These take minutes of their own, and some install from the npm registry.
      {
        test: {
          name: 'slow',
          include: ['test/slow/*.test.ts', ...IN_BOTH],
          provide: { isThorough: true },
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
