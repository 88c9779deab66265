// An Oxlint plugin. Its rule `enryu/layers` checks imports, re-exports and workers' URLs against layers.ts.
import { dirname, join, relative, sep } from 'node:path';
import { layerViolation } from './check-import.ts';

const root = join(import.meta.dirname, '../..');

interface Node {
  readonly value?: unknown;
}

interface RuleContext {
  readonly filename: string;
  report(problem: { node: Node; message: string }): void;
}

const fromRoot = (path: string) => relative(root, path).replaceAll(sep, '/');

function create(context: RuleContext): Record<string, (node: Node) => void> {
  function check(node: Node): void {
    if (typeof node.value !== 'string' || !node.value.startsWith('.')) return;
    const target = join(dirname(context.filename), node.value);
    const message = layerViolation(fromRoot(context.filename), fromRoot(target));
    if (message) context.report({ node, message });
  }

  return {
    ':matches(ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration) > Literal':
      check,
    'NewExpression[callee.name="URL"] > Literal': check,
  };
}

export default { meta: { name: 'enryu' }, rules: { layers: { create } } };
