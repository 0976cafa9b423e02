// Searching the list of exercises, and moving through it by the arrow keys.
const dialog = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'))
const search = /** @type {HTMLInputElement} */ (dialog.querySelector('input'))

/**
 * Without case, accents or hyphens, as in the terminal's search.
 * @param {string} text
 */
const plain = (text) =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('-', ' ').toLowerCase()
const choices = () =>
  [...dialog.querySelectorAll('button')].filter((one) => one.matches('li:not([hidden]) *'))

function filter() {
  const words = plain(search.value).split(/\s+/)
  for (const row of dialog.querySelectorAll('li')) {
    const chapter = row.closest('section')
    const text = plain(
      `${chapter?.dataset.chapter} ${chapter?.firstChild?.textContent} ${row.textContent}`,
    )
    row.hidden = !words.every((word) => text.includes(word))
  }
}

/** An exercise's own id or number wins over a title that holds it. */
function bestMatch() {
  const wanted = search.value.trim()
  /** @param {HTMLElement} button */
  const isNamed = ({ dataset, firstChild }) =>
    [dataset.choose, firstChild?.textContent].includes(wanted)
  return choices().find(isNamed) ?? choices()[0]
}

/** @param {number} by */
function move(by) {
  const all = choices()
  const at = all.findIndex((button) => button.matches(':focus'))
  const current = all.find((button) => button.getAttribute('aria-current') === 'true')
  const next = at === -1 ? (!search.value && current) || all[0] : all[at + by]
  if (next) next.focus()
  else if (by < 0) search.focus()
}

dialog.addEventListener('input', filter)
dialog.addEventListener('close', () => {
  search.value = ''
  filter()
})
dialog.addEventListener('click', ({ target }) => {
  if (target === dialog) dialog.close() // its backdrop
})
dialog.addEventListener('keydown', (event) => {
  const { key, target, isComposing } = event
  if (isComposing) return
  if (key === 'ArrowDown' || key === 'ArrowUp') move(key === 'ArrowDown' ? 1 : -1)
  else if (key === 'Enter' && target === search && search.value) bestMatch()?.click()
  else return
  event.preventDefault()
})
