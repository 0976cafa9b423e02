import { packageFile } from '../../package-files'
import type { Command } from '../command'

export default {
  maxArgs: 0,
  run({ answer }) {
    const { name, version } = require(packageFile('package.json'))
    answer({ name, version }, () => `${name} ${version}`)
  },
} satisfies Command
