// What the names of Node's own files mean in a stack trace.

export function isNodeFile(file = ''): boolean {
  return file.startsWith('node:')
}

export function isConsoleFile(file = ''): boolean {
  return file.startsWith('node:internal/console')
}

export function isStreamsFile(file = ''): boolean {
  return file.startsWith('node:internal/streams')
}

export function isWebStreamsFile(file = ''): boolean {
  return file.startsWith('node:internal/webstreams')
}

/** Stands between a promisified function and its caller. */
export function isPromisifyFile(file = ''): boolean {
  return file === 'node:internal/util'
}

/** A Readable has an `on` of its own here, which has no name in a stack trace from Node 26. */
export function isReadableFile(file = ''): boolean {
  return file === 'node:internal/streams/readable'
}

/** Constructs a crypto stream, which happens only at its first use as a stream. */
export function isLazyCryptoFile(file = ''): boolean {
  return file === 'node:internal/streams/lazy_transform'
}

/** `pipeline`, `compose`, `CompressionStream` and `fetch` make streams that the program never sees. */
export function makesHiddenStreams(file = ''): boolean {
  return /^node:internal\/(streams\/(pipeline|compose)|webstreams\/compression|deps\/undici\/undici)$/.test(
    file,
  )
}

/** Holds `toWeb` and `fromWeb`. */
export function isWebAdapterFile(file = ''): boolean {
  return file === 'node:internal/webstreams/adapters'
}

export function isTimersFile(file = ''): boolean {
  return file === 'node:internal/timers'
}

/** Prints `process.emitWarning`'s text. */
export function isWarningFile(file = ''): boolean {
  return file === 'node:internal/process/warning'
}

/** Holds `process.exit`. */
export function isExitFile(file = ''): boolean {
  return file === 'node:internal/process/per_thread'
}
