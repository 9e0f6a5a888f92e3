import { defineConfig } from 'vitest/config';

/** These tests drive the built page and the built command. */
export default defineConfig({
  test: {
    include: ['browser/*.test.ts'],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
