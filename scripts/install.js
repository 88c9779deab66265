// Runs on the machine's own Node, before any dependency exists: plain JavaScript and no imports from npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

function isInstalled() {
  const locked = Object.entries(readJson('package-lock.json').packages);
  return locked.every(([path, { version, optional }]) => {
    if (path === '') return true;
    const manifest = join(path, 'package.json');
    return existsSync(join(root, manifest)) ? readJson(manifest).version === version : optional;
  });
}

/** The `node` package fetches its binary in an install script, which an install may have skipped. */
function hasOwnNode() {
  return existsSync(join(root, 'node_modules/node/bin/node'));
}

function npm(...args) {
  // While npm prepares this package for `npm install -g git+…`, it passes on where that install is headed.
  const inherited = /^npm_config_(global|location|prefix|omit|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

  // All output goes to stderr: stdout belongs to the command that was asked for.
  // Warnings would only be about the machine's Node, which nothing runs on after this.
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args, '--loglevel=error'], {
    cwd: root,
    env,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // With scripts on, npm would also run this package's own `prepare`, and so this file again.
  npm('install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}
if (!hasOwnNode()) npm('rebuild', 'node', 'webgpu');
