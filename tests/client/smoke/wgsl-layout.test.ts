import { expect, test } from 'vitest';
import { layOutWgsl } from '../../../scripts/wgsl-layout.ts';

const LAID_OUT = `#include "common.wgsl"

struct Cell {
  flow: array<vec4<f32>, 4>,
}

@compute @workgroup_size(4, 4, 4)
fn main(
  @builtin(global_invocation_id) id: vec3u,
) {
  // A remark keeps its  spaces; and { its brackets.
  for (var i = 0; i < 3; i++) {
    let sum = first(i) +
      second(i); // So does this one.
    if (sum > 0.0 &&
      sum < 1.0) {
      return;
    } else {
      continue;
    }
  }
}
`;

test('leaves well laid out WGSL alone', () => {
  expect(layOutWgsl(LAID_OUT)).toBe(LAID_OUT);
});

test('restores lost indentation', () => {
  expect(layOutWgsl(LAID_OUT.replaceAll(/^ +/gm, '\t'))).toBe(LAID_OUT);
  expect(layOutWgsl(LAID_OUT.replaceAll(/^ +/gm, ''))).toBe(LAID_OUT);
});

test('gives each statement a line, and drops runs of spaces and blank lines', () => {
  expect(layOutWgsl('\nfn f() { let  a = 1;  return; }  \n\n\n\nfn g() {}')).toBe(
    'fn f() {\n  let a = 1;\n  return;\n}\n\nfn g() {}\n',
  );
});
