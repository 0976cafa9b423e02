// Draws a menu that scrolls. workshopper-adventure's own needs a row for every entry, paints its own
// background and wipes the terminal's history.
import { emitKeypressEvents, type Key } from 'node:readline'
import { t } from '../i18n/messages'
import { colour } from '../report/colour'
import { screenWidth, spread, truncate, widthOf } from '../report/layout'

export interface MenuItem {
  label: string
  marker?: string
  /** The heading that it stands under. */
  group?: string
  handler(): void
}

export interface Menu {
  title: string
  status: string
  items: MenuItem[]
  selected: number
}

const ENTER_SCREEN = '\x1b[?1049h\x1b[?25l'
const LEAVE_SCREEN = '\x1b[?25h\x1b[?1049l'
/** The title, the status, the two scroll marks and the key help. */
const FRAME_ROWS = 5

const listRows = (): number => Math.max(3, (process.stdout.rows || 24) - FRAME_ROWS)

function draw({ title, status, items }: Menu, selected: number): void {
  const width = screenWidth() - 1
  const lines: string[] = []
  let selectedLine = 0
  for (const [index, { label, marker = '', group }] of items.entries()) {
    if (group !== items[index - 1]?.group) lines.push(colour.strong(truncate(group ?? '', width)))
    const text = truncate(`${index === selected ? '>' : ' '}${label}`, width - widthOf(marker) - 1)
    if (index === selected) selectedLine = lines.length
    lines.push(
      index === selected
        ? colour.selected(spread(text, marker, width))
        : spread(text, colour.good(marker), width),
    )
  }

  const rows = listRows()
  const top = Math.max(0, Math.min(selectedLine - Math.floor(rows / 2), lines.length - rows))
  const screen = [
    colour.strong(truncate(title, width)),
    truncate(status, width),
    top > 0 ? colour.faint(`  ^ ${t('menu.more')}`) : '',
    ...lines.slice(top, top + rows),
    top + rows < lines.length ? colour.faint(`  v ${t('menu.more')}`) : '',
    colour.faint(truncate(t('menu.keys'), width)),
  ]
  process.stdout.write(`\x1b[H${screen.map((line) => `\x1b[2K${line}`).join('\r\n')}\x1b[J`)
}

/** Where a key moves the selection to. Left and right move by groups. */
function move(key: Key, selected: number, items: MenuItem[]): number {
  const last = items.length - 1
  const starts = [...items.keys()].filter(
    (index) => index === 0 || items[index]?.group !== items[index - 1]?.group,
  )
  const moves: Record<string, number | undefined> = {
    up: selected === 0 ? last : selected - 1,
    down: selected === last ? 0 : selected + 1,
    pageup: Math.max(0, selected - listRows() + 4),
    pagedown: Math.min(last, selected + listRows() - 4),
    home: 0,
    end: last,
    left: starts.findLast((start) => start < selected),
    right: starts.find((start) => start > selected),
  }
  return moves[{ k: 'up', j: 'down' }[key.name ?? ''] ?? key.name ?? ''] ?? selected
}

/** Shows the menu until an item is chosen, and restores the terminal however it ends. */
export function showMenu(menu: Menu): void {
  const { stdin, stdout } = process
  let { selected } = menu
  const redraw = (): void => draw(menu, selected)
  const interrupt = (): never => process.exit(130)

  const close = (): void => {
    stdin.off('keypress', onKey).setRawMode(false).pause()
    stdout.off('resize', redraw).write(LEAVE_SCREEN)
    process.off('exit', close).off('SIGTERM', interrupt).off('SIGINT', interrupt)
  }
  const onKey = (_text: string, key: Key): void => {
    if (key.ctrl && key.name === 'c') interrupt()
    else if (key.name === 'q' || key.name === 'escape' || (key.ctrl && key.name === 'd')) close()
    else if (key.name === 'return' || key.name === 'enter') {
      close()
      menu.items[selected]?.handler()
    } else {
      selected = move(key, selected, menu.items)
      redraw()
    }
  }

  emitKeypressEvents(stdin)
  stdin.setRawMode(true).on('keypress', onKey).resume()
  process.on('exit', close).on('SIGTERM', interrupt).on('SIGINT', interrupt)
  stdout.on('resize', redraw).write(ENTER_SCREEN)
  redraw()
}
