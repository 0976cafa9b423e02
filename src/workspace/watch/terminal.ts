import { emitKeypressEvents, type Key } from 'node:readline'

// The second screen, with no cursor, and with lines cut at the edge so that none can scroll it.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l'
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l'
const SIGNAL_EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 }

export function paint(lines: string[]): void {
  process.stdout.write(`\x1b[H${lines.map((line) => `\x1b[2K${line}\x1b[0m`).join('\r\n')}\x1b[J`)
}

/** Takes over the screen and the keys, and gives them back however the process ends. */
export function takeTerminal(onKey: (key: Key) => void, redraw: () => void): void {
  const { stdin, stdout } = process
  let isTaken = false
  const enter = (): void => {
    isTaken = true
    stdin.setRawMode(true)
    stdout.write(ENTER)
    redraw()
  }
  const leave = (): void => {
    if (!isTaken) return
    isTaken = false
    stdout.write(LEAVE)
    stdin.setRawMode(false)
  }

  emitKeypressEvents(stdin)
  stdin.on('keypress', (_text: string, key: Key) => {
    if (!key.ctrl) onKey(key)
    else if (key.name === 'c') process.exit(SIGNAL_EXIT_CODES.SIGINT)
    else if (key.name === 'd') process.exit(0)
    else if (key.name === 'l') redraw()
    else if (key.name === 'z' && process.platform !== 'win32') {
      leave()
      process.kill(0, 'SIGTSTP') // the whole job, as the terminal itself would; returns at `fg`
      enter()
    }
  })
  const hangUp = (): never => process.exit(SIGNAL_EXIT_CODES.SIGHUP)
  stdin.on('end', hangUp).on('error', hangUp)
  stdout.on('resize', redraw)
  // Before the error is printed, or it would vanish with the second screen.
  process.prependListener('uncaughtException', leave).prependListener('exit', leave)
  for (const [signal, code] of Object.entries(SIGNAL_EXIT_CODES))
    process.on(signal, () => process.exit(code))
  enter()
}
