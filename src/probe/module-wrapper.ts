/** Stands for `import.meta` in prepared code. It is as long, so columns stay in place. */
export const IMPORT_META = 'import_meta'

/**
 * The function that a prepared file runs in. The inner function lets the file declare its own
 * `__dirname`, as ES modules do. No line is added above the code.
 */
export function moduleWrapper(code: string, isAsync: boolean): string {
  const parameters = `exports, require, module, __filename, __dirname, ${IMPORT_META}`
  return `((${parameters}) => ${isAsync ? 'async ' : ''}function () {${code}\n})`
}
