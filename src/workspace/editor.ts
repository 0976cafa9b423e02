import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { copyDeclarations, type Declarations } from './declarations'
import type { Dialect } from './marker'
import { fillIfEmpty, writeIfMissing } from './starters'
import { OWN_FOLDER } from './workspace'

export const SHARED_CONFIG = `./${OWN_FOLDER}/tsconfig.base.json`

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`

function sharedConfig(declarations: Declarations, dialect: Dialect): object {
  const paths = Object.entries(declarations).map(([name, file]) => [name, [`./types/${file}`]])
  return {
    compilerOptions: {
      target: 'es2022',
      lib: ['es2023'],
      module: 'preserve',
      moduleResolution: 'bundler',
      moduleDetection: 'force',
      noEmit: true,
      allowImportingTsExtensions: true,
      resolveJsonModule: true,
      // Strict mode would ask for a type on every parameter, which JavaScript does without.
      strict: dialect === 'ts',
      allowJs: true,
      checkJs: dialect === 'js',
      skipLibCheck: true,
      typeRoots: ['./types'],
      types: ['node'],
      paths: Object.fromEntries(paths),
    },
    files: ['./types/stream-quest/compose.d.ts'],
    include: ['../**/*'],
  }
}

function provide(file: string, content: string): void {
  if (!writeIfMissing(file, content)) fillIfEmpty(file, () => content)
}

/** git ignores the types, so a clone has none. */
export function hasTypes(root: string): boolean {
  return existsSync(join(root, OWN_FOLDER, 'types'))
}

/** Gives an editor the types for the code in `root`, with nothing installed there. */
export function setUpEditor(root: string, language: Dialect): { foreignConfig: boolean } {
  const types = join(root, OWN_FOLDER, 'types')
  rmSync(types, { recursive: true, force: true })
  try {
    const declarations = copyDeclarations(types, language === 'js')
    writeFileSync(join(root, SHARED_CONFIG), asJson(sharedConfig(declarations, language)))
  } catch (error) {
    // Or `hasTypes` would take a part of them for the whole.
    rmSync(types, { recursive: true, force: true })
    throw error
  }
  const config = join(root, 'tsconfig.json')
  provide(join(root, OWN_FOLDER, '.gitignore'), 'types\n')
  provide(config, asJson({ extends: SHARED_CONFIG }))
  return { foreignConfig: !readFileSync(config, 'utf8').includes(SHARED_CONFIG) }
}
