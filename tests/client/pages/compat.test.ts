import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compareWithGuards } from '../../compat/compare-with-guards.ts';
import { GUARDS } from '../../compat/guards.ts';
import { scanBuild } from '../../compat/scan-build.ts';
import { newFolder } from '../../support/folders.ts';

function scanFiles(files) {
  const folder = newFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return scanBuild(folder);
}

test.each([
  ['js', 'const views = { vec2h: Float16Array };', 'Float16Array'],
  ['js', 'window.requestIdleCallback(run)', 'requestIdleCallback'],
  ['js', 'Promise.withResolvers()', 'Promise.withResolvers'],
  ['js', 'const { groupBy } = Object', 'Object.groupBy'],
  ['js', 'globalThis.URL["canParse"](text)', 'URL.canParse'],
  ['js', 'Uint8Array.fromBase64(text)', 'Uint8Array.fromBase64'],
  ['js', 'new Intl.DurationFormat()', 'Intl.DurationFormat'],
  ['js', 'Iterator.from(list)', 'Iterator'],
  ['js', 'names.values().map(trim)', 'Iterator.map'],
  ['js', 'class Box { union() {} }; some.union(others)', '.union'],
  ['js', 'menu.showPopover()', '.showPopover'],
  ['js', 'navigator.share(link)', 'navigator.share'],
  ['js', 'list.addEventListener(`scrollend`, rest)', 'event scrollend'],
  ['js', 'new RegExp(`[a--b]`, `v`)', '/[a--b]/v'],
  ['js', 'jsx(`details`, { name: `one` })', '<details name>'],
  ['css', 'p { text-wrap: balance }', 'text-wrap'],
  ['css', 'p { backdrop-filter: blur(1px) }', 'backdrop-filter'],
  ['css', 'p { align-items: anchor-center }', 'align-items: anchor-center'],
  ['css', 'p { --ink: light-dark(red, blue) }', 'light-dark()'],
  ['css', 'p { color: oklch(from red l c h) }', 'oklch(from)'],
  ['css', 'p { width: 2rcap }', 'unit rcap'],
  ['css', 'p { & b { top: 0 } }', 'nested rules'],
  ['css', 'p:popover-open { top: 0 }', ':popover-open'],
  ['css', '@starting-style { p { top: 0 } }', '@starting-style'],
  ['css', '@media (scripting: none) { p { top: 0 } }', '@media (scripting)'],
  ['html', '<search></search>', '<search>'],
  ['html', '<p popover></p>', '<p popover>'],
  ['html', '<input type="week">', '<input type="week">'],
  ['html', '<p style="field-sizing: content"></p>', 'field-sizing'],
])('in %s, the scan finds %s', (kind, text, feature) => {
  expect(scanFiles({ [`file.${kind}`]: text }).map((use) => use.feature)).toContain(feature);
});

test.each([
  '/[a--b]/v',
  '/(?i:a)b/',
  '/(?<a>x)|(?<a>y)/',
  '{ using file = open(); }',
  'import a from "a" with { type: "json" }',
])('the scan refuses the syntax of %s', (code) =>
  expect(() => scanFiles({ 'file.js': code })).toThrow(/file.js has syntax/),
);

test('the scan passes what the oldest browsers have', () => {
  const uses = scanFiles({
    'file.js': 'class A { static { Object.values(b).map(c).toSorted().at(-1); /(?<=a)b/d } }',
    'file.css': 'p:has(b) { height: 1dvh; -webkit-backdrop-filter: none; backdrop-filter: none }',
    'file.html': '<dialog inert></dialog>',
  });
  expect(uses).toEqual([]);
});

test("a guard covers one library's use and not another's, and one that covers nothing is stale", () => {
  const map = {
    version: 3,
    sources: ['../../../node_modules/webgpu-utils/module.js'],
    names: [],
    mappings: 'AAAA',
  };
  const uses = scanFiles({ 'worker.js': 'Float16Array', 'worker.js.map': JSON.stringify(map) });
  const { unguarded, stale } = compareWithGuards(uses, GUARDS);
  expect(unguarded).toEqual(['Float16Array in webgpu-utils']);
  expect(stale).toContain('Float16Array in three');
});
