// Finding and loading small files is most of what a verify waits for, so the code on its path is
// joined into a few large ones. Where a bundle sits matters: its code uses __dirname.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

const SETTINGS = { bundle: true, platform: 'node', target: 'node20', logLevel: 'error' }

/** Loaded often, and slow to load from their own files. */
const PACKAGES = [
  'sucrase',
  'chalk',
  'marked',
  'string-width',
  'through2',
  'concat-stream',
  'parse5-html-rewriting-stream',
]

export async function bundle(root) {
  const options = { ...SETTINGS, absWorkingDir: root }
  const usePackageBundles = {
    name: 'package-bundles',
    setup({ onResolve }) {
      onResolve({ filter: new RegExp(`^(${PACKAGES.join('|')})$`) }, ({ path }) => ({
        path: `../vendor/${path}.js`,
        external: true,
      }))
    },
  }
  const licenceOf = (name) =>
    JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'))).license

  await Promise.all([
    build({
      ...options,
      entryPoints: ['dist/src/cli/main.js'],
      outfile: 'dist/src/cli.bundle.js', // beside package-files.js
      packages: 'external',
      plugins: [usePackageBundles],
    }),
    build({
      ...options,
      entryPoints: ['dist/src/probe/main.js'],
      outfile: 'dist/src/probe/bundle.js',
    }),
    ...PACKAGES.map((name) =>
      build({
        ...options,
        entryPoints: [name],
        outfile: `dist/vendor/${name}.js`,
        format: 'cjs',
        banner: {
          js: `// ${name} (${licenceOf(name)}) and its dependencies. Their licences are in node_modules.`,
        },
      }),
    ),
  ])
}
