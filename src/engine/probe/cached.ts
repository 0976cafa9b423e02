// The entry point of a trial's process that has a compile cache, whose folder is its argument.
import { join } from 'node:path'
import { useCompileCache } from '../../compile-cache'

useCompileCache(process.argv[2] as string, join(__dirname, '..', '..', '..'))
require(join(__dirname, 'bundle.js'))
