import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const QUERY = '?preact';

const PREACT: Readonly<Record<string, string>> = {
  react: 'preact/compat',
  'react/jsx-runtime': 'preact/compat/jsx-runtime',
  'react/jsx-dev-runtime': 'preact/compat/jsx-dev-runtime',
  'react-dom': 'preact/compat',
  'react-dom/client': 'preact/compat/client',
};

/** Libraries that import React, each with the one file of it that does. */
const BINDINGS: Readonly<Record<string, string>> = {
  zustand: 'zustand/react',
  'zustand/react/shallow': 'zustand/react/shallow',
};

/** The modules that may hold components or hooks. All others are shared with the React pages, and cached once. */
const COMPONENTS = /\/client\/(ui|pages)\/.*\.tsx?$/;

/**
 * A page whose script is `main.tsx?preact` gets Preact wherever it imports React. The query is passed on to each
 * component that the page imports, so a component that both kinds of page use is built once for each.
 */
export function preactPages(): Plugin {
  return {
    name: 'preact-pages',
    enforce: 'pre',
    config: () => ({
      optimizeDeps: { include: Object.values(PREACT) },
      build: { rolldownOptions: { output: { sourcemapPathTransform: (path) => path.replace(QUERY, '') } } },
    }),
    async resolveId(source, importer, options) {
      // The development server's scan keeps one file for each package name, and `react` must stay React there.
      if (!importer?.endsWith(QUERY) || ('scan' in options && options.scan)) return null;
      if (Object.hasOwn(BINDINGS, source))
        return fileURLToPath(import.meta.resolve(BINDINGS[source])) + QUERY;

      const resolved = await this.resolve(PREACT[source] ?? source, importer.replace(QUERY, ''), options);
      return resolved && COMPONENTS.test(resolved.id) ? { ...resolved, id: resolved.id + QUERY } : resolved;
    },
  };
}
