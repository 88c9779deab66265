// Lays out the shaders in place. With --check it changes nothing, and fails if it would have.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { format } from '@wasm-fmt/clang-format';
import { COLUMN_LIMIT, layOutWgsl } from './wgsl-layout.ts';

const GLSL_STYLE = JSON.stringify({
  BasedOnStyle: 'LLVM',
  ColumnLimit: COLUMN_LIMIT,
  AllowShortFunctionsOnASingleLine: 'None',
  AllowShortIfStatementsOnASingleLine: 'WithoutElse',
  SortIncludes: 'Never',
});

const { values } = parseArgs({ options: { check: { type: 'boolean' } } });

function complain(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

for (const file of globSync('shaders/**/*.{wgsl,glsl}')) {
  const source = readFileSync(file, 'utf8');
  const laidOut = file.endsWith('.wgsl') ? layOutWgsl(source) : format(source, 'shader.c', GLSL_STYLE);

  if (laidOut !== source) {
    if (values.check) complain(`${file}: not laid out. Run npm run format.`);
    else writeFileSync(file, laidOut);
  }

  for (const [index, line] of (values.check ? source : laidOut).split('\n').entries()) {
    if (line.length > COLUMN_LIMIT) complain(`${file}:${index + 1}: over ${COLUMN_LIMIT} columns. Wrap it.`);
  }
}
