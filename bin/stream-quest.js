#!/usr/bin/env node
require('../dist/src/cli.bundle.js').main(process.argv.slice(2))
