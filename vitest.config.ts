import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

// Tests and generated fixtures import the package by name, as users do, and get its source.
const { paths } = JSON.parse(readFileSync(fromRoot('tsconfig.json'), 'utf8')).compilerOptions;
const alias = Object.entries<[string]>(paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fromRoot(file),
}));

export default defineConfig({
  resolve: { alias },
  test: { include: ['test/**/*.test.{ts,tsx}'], testTimeout: 60_000, hookTimeout: 60_000 },
});
