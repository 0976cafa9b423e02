// A solution's files, as `prepare` hands them to the probe.

/** The packages that a solution may use without installing them. */
export const BUNDLED_PACKAGES = [
  'through2',
  'concat-stream',
  'split2',
  'ws',
  'tar',
  'parse5-html-rewriting-stream',
]

/** Under `grade`, it names a folder to load those packages from, in place of the workshop's own. */
export const PACKAGES_VARIABLE = 'STREAM_QUEST_PACKAGES'

/** What CommonJS gives each file, and an ES module lacks. */
export const COMMONJS_NAMES = ['exports', 'require', 'module', '__filename', '__dirname']

export interface ImportedName {
  name: string
  line: number
  /** The file mentions it again. */
  used: boolean
}

/** All that one file imports from one module. */
export interface Import {
  line: number
  names: ImportedName[]
  /** With `*`, so every name is wanted. */
  whole: boolean
  /** Only types come from it, so TypeScript's own compiler would drop it. */
  optional: boolean
  /** It has `with { type: 'json' }`. */
  asJson: boolean
}

/** JavaScript, with every line where the learner wrote it. */
export type Code = { code: string; awaits: boolean } & (
  | { format: 'commonjs' }
  /** It has `import` or `export` but is no valid ES module, so it was turned into CommonJS. */
  | { format: 'lowered' }
  | {
      format: 'module'
      /** By specifier. */
      imports: Record<string, Import>
      exports: string[]
      /** It has `export *`, and so more exports than those. */
      exportsMore: boolean
    }
)

export type PreparedFile = Code & {
  /** The solution's other files, by the specifier that this one names them with. */
  links: Record<string, string>
  /** Those of them that it loads with `require`. */
  requires: string[]
}

export interface Program {
  entry: string
  files: Record<string, PreparedFile>
}

/** Something that the workshop accepts and plain Node does not. Its message is `note.<id>`. */
export interface Leniency {
  /** Public: scripts depend on it. */
  id: string
  values?: Record<string, string>
}

/** Stands for `import.meta` in lowered code. It is as long, so columns stay in place. */
export const IMPORT_META = 'import_meta'

/**
 * The function that a CommonJS file runs in. The inner function lets the file declare its own
 * `__dirname`. No line is added above the code.
 */
export function moduleWrapper(code: string, awaits: boolean): string {
  const parameters = [...COMMONJS_NAMES, IMPORT_META].join(', ')
  return `((${parameters}) => ${awaits ? 'async ' : ''}function () {${code}\n})`
}
