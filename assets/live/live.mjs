// Keeps the page in step with the terminal. The server sends each part as HTML, already escaped.
const NOTICE_MS = 8000
const token = new URLSearchParams(location.search).get('token') ?? ''
/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id))
const judged = /** @type {HTMLElement} */ (document.querySelector('.judged'))
const dialog = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'))
const tabs = [...document.querySelectorAll('button')].filter(({ dataset }) => dataset.show)

const focusPlay = () => part('pipeline').querySelector('button')?.focus()

/**
 * @param {string} path
 * @param {Record<string, string>} [values]
 */
const addressOf = (path, values) => `${path}?${new URLSearchParams({ ...values, token })}`

/** @type {Record<string, string>} */
const received = {}
/**
 * The pipeline's pane shows one of these.
 * @type {Record<string, string>}
 */
const pictures = { file: '', example: '' }
let noticeTimer = 0
/** @type {EventSource | undefined} */
let feed

/** @param {string} name */
function showPicture(name) {
  const hadFocus = part('pipeline').contains(document.activeElement)
  part('pipeline').innerHTML = pictures[name]
  if (hadFocus) focusPlay()
  for (const tab of tabs) {
    tab.hidden = !pictures.example
    tab.setAttribute('aria-pressed', String(tab.dataset.show === name))
  }
}

/** @param {string} html */
function tell(html) {
  part('notice').innerHTML = html
  clearTimeout(noticeTimer)
  noticeTimer = setTimeout(() => part('notice').replaceChildren(), NOTICE_MS)
}

function showLastHint() {
  part('hints').lastElementChild?.scrollIntoView({ block: 'nearest' })
}

/** @param {Record<string, string>} parts */
function receive(parts) {
  // A feed that is opened again begins with every part.
  const changed = Object.entries(parts).filter(([id, html]) => received[id] !== html)
  const has = Object.fromEntries(changed.map(([id]) => [id, true]))
  Object.assign(received, parts)
  for (const [id, html] of changed) if (id !== 'pipeline') part(id).innerHTML = html

  if (has.heading) document.title = `${document.querySelector('h1')?.textContent} - stream-quest`
  if (has.notice) tell(parts.notice)
  if (has.list) dialog.dispatchEvent(new Event('input'))
  if (has.lesson) {
    part('lesson').scrollTop = 0
    pictures.example = ''
  }
  if (has.verdict || has.status) judged.scrollTop = 0
  else if (has.hints) showLastHint()
  if (has.pipeline || has.lesson) {
    pictures.file = received.pipeline
    showPicture('file')
  }
}

/** A browser allows few connections to one server, so a tab that is out of sight gives up its own. */
function listen() {
  feed?.close()
  if (document.hidden) return
  feed = new EventSource(addressOf('events'))
  feed.onmessage = ({ data }) => receive(JSON.parse(data))
  feed.onopen = () => showOffline(false)
  feed.onerror = () => showOffline(true)
}

/** @param {boolean} isOffline */
function showOffline(isOffline) {
  part('offline').hidden = !isOffline
}

/**
 * @param {string} action
 * @param {Record<string, string>} [values]
 * @returns {Promise<{ ran?: string, pipeline?: string }>}
 */
async function ask(action, values) {
  try {
    const answer = await (await fetch(addressOf(action, values), { method: 'POST' })).json()
    if (answer.notice) tell(answer.notice)
    return answer
  } catch {
    showOffline(true)
    return {}
  }
}

/** @param {HTMLElement} button */
async function runExample(button) {
  const { exercise = '', example: index = '' } = button.dataset
  button.setAttribute('aria-busy', 'true')
  const { ran, pipeline } = await ask('example', { exercise, index })
  button.removeAttribute('aria-busy')
  if (!ran || !pipeline || !button.isConnected) return
  const output = /** @type {Element} */ (button.nextElementSibling)
  output.innerHTML = ran
  pictures.example = pipeline
  showPicture('example')
  output.scrollIntoView({ block: 'nearest' })
}

/** @type {Record<string, () => void>} */
const ACTIONS = {
  hint: () => ask('hint').then(showLastHint),
  again: () => ask('again'),
  next: () => ask('next'),
  list: () => {
    dialog.showModal()
    dialog.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'center' })
  },
  close: () => dialog.close(),
}

document.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element)) return
  // A lesson's link must not take the page's place.
  target.closest('a')?.setAttribute('target', '_blank')
  const button = target.closest('button')
  const { do: action, show, choose, example } = button?.dataset ?? {}
  if (action) ACTIONS[action]()
  else if (show) showPicture(show)
  else if (button && example) runExample(button)
  else if (choose) {
    dialog.close()
    ask('choose', { exercise: choose })
  }
})

document.addEventListener('keydown', (event) => {
  const { key, altKey, ctrlKey, metaKey, repeat, defaultPrevented } = event
  if (dialog.open || altKey || ctrlKey || metaKey || repeat || defaultPrevented) return
  const buttons = [...document.querySelectorAll('button')]
  const button = buttons.find((one) => one.getAttribute('aria-keyshortcuts') === key)
  const act = button ? ACTIONS[button.dataset.do ?? ''] : OTHER_KEYS[key]
  if (!act) return
  event.preventDefault()
  act()
})

/** @type {Record<string, () => void>} */
const OTHER_KEYS = {
  '/': ACTIONS.list,
  l: () => part('lesson').focus(),
  t: focusPlay,
  p: () => document.querySelector('trace-player')?.toggle(),
}

document.addEventListener('visibilitychange', listen)
listen()
