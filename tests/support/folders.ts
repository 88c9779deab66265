import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** It is removed after the test, and after whatever the test starts later has stopped. */
export function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'enryu-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
