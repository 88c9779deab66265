import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '..');
const output = join(root, 'dist/client');
const STAMP = '.sources';

const SOURCE_FOLDERS = ['client', 'shared', 'shaders'];
const SOURCE_FILES = [
  'package-lock.json',
  'vite.config.ts',
  'scripts/english-text.ts',
  'scripts/preact-pages.ts',
  'scripts/prerender.ts',
  'scripts/xr-profiles.ts',
];

/** Builds `dist/client`, unless it was built from the sources as they stand. Writes nothing to stdout. */
export default function buildClient(): void {
  const digest = digestSources();
  const stamp = join(output, STAMP);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  console.error('Building the pages…');
  // Built aside, so that a running server keeps its pages meanwhile, and after a build that fails.
  mkdirSync(join(root, 'dist'), { recursive: true });
  const staging = mkdtempSync(`${output}-`);
  try {
    const vite = join(root, 'node_modules/vite/bin/vite.js');
    const built = join(staging, 'client');
    execFileSync(process.execPath, [vite, 'build', '--outDir', built, '--logLevel', 'warn'], {
      cwd: root,
      // Under a test runner NODE_ENV is "test", which would bundle React's development build.
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: ['ignore', 2, 2],
    });
    writeFileSync(join(built, STAMP), digest);
    if (existsSync(output)) renameSync(output, join(staging, 'old'));
    renameSync(built, output);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function digestSources(): string {
  const files = SOURCE_FOLDERS.map((folder) => join(root, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));

  const hash = createHash('sha256');
  for (const file of [...SOURCE_FILES, ...files].toSorted()) {
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}
