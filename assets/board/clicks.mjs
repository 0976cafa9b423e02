const DOUBLE_MS = 500
const DOUBLE_PIXELS = 10

/**
 * The first click of two changes the page, so the second would press whatever has moved under the
 * pointer. Not every touch screen counts its taps in `detail`, so time and place count too.
 */
export function ignoreDoubleClicks() {
  /** @type {MouseEvent | undefined} */
  let last
  /** @param {MouseEvent} click */
  const onClick = (click) => {
    const isByKeyboard = click.detail === 0
    if (isByKeyboard || !(click.target instanceof HTMLButtonElement)) return
    const isRepeat =
      last &&
      click.timeStamp - last.timeStamp < DOUBLE_MS &&
      Math.hypot(click.x - last.x, click.y - last.y) < DOUBLE_PIXELS
    if (click.detail > 1 || isRepeat) click.stopPropagation()
    else last = click
  }
  addEventListener('click', onClick, { capture: true })
}
