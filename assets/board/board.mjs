import { openChooser } from './chooser.mjs'
import { openExplanation } from './explanation.mjs'
import { drawGrid } from './grid.mjs'
import { byId, element, find, say } from './page.mjs'
import { drawPanels } from './panels.mjs'

/** @import { Snapshot } from '../../src/classroom/server/board-data' */

// The address bar is on the projector too, so the token moves from there into this tab's storage.
const token =
  new URLSearchParams(location.search).get('token') ?? sessionStorage.getItem('token') ?? ''
if (token) sessionStorage.setItem('token', token)
history.replaceState(null, '', location.pathname)

const hideNames = find('#hide-names', HTMLInputElement)
const search = find('#find', HTMLInputElement)

/**
 * @param {string} path
 * @param {Record<string, string>} [query]
 */
const urlOf = (path, query) => `/board/${path}?${new URLSearchParams({ token, ...query })}`

/**
 * @param {'GET' | 'POST'} method
 * @param {string} path
 * @param {Record<string, string>} [query]
 */
async function ask(method, path, query) {
  const response = await fetch(urlOf(path, query), { method }).catch(() => undefined)
  if (response?.ok) return response
  alert(say('failed'))
}

/** @type {Parameters<typeof drawGrid>[2] & Parameters<typeof drawPanels>[1]} */
const actions = {
  onLower: ({ number }) => ask('POST', 'lower', { number: String(number) }),
  onRemove({ number, name }) {
    if (confirm(say('confirmRemove', { name: `${number} ${name}` })))
      ask('POST', 'remove', { number: String(number) })
  },
  async onExplain({ exercise, diagnosis }) {
    const response = await ask('GET', 'explanation', { exercise, diagnosis })
    if (!response || !latest) return
    const here = latest.stuck.filter(
      (one) => one.exercise === exercise && one.diagnosis === diagnosis,
    )
    openExplanation({ exercise, diagnosis, count: here.length, ...(await response.json()) })
  },
}

/** @type {Snapshot | undefined} */
let latest

function draw() {
  if (!latest) return
  // A hidden name is not in the page at all, so no tooltip or search gives it away.
  const learners = hideNames.checked
    ? latest.learners.map((learner) => ({ ...learner, name: say('anonymous') }))
    : latest.learners
  const sought = search.value.trim().toLowerCase()
  const rows = learners.filter(({ number, name }) =>
    `${number} ${name}`.toLowerCase().includes(sought),
  )
  const board = { ...latest, learners }
  const command = say('join', { url: board.joinUrl })
  if (byId('join').textContent !== command) byId('join').textContent = command
  drawGrid(board, rows, actions)
  drawPanels(board, actions)
}

function closeDialogs() {
  for (const dialog of document.querySelectorAll('dialog')) dialog.close()
}

/** @param {'live' | 'offline' | 'locked'} state */
function showConnection(state) {
  byId('locked').hidden = state !== 'locked'
  byId('board').hidden = state === 'locked'
  if (state === 'locked') closeDialogs()
  if (state === 'locked' || byId('status').className === state) return
  Object.assign(byId('status'), { className: state, textContent: say(state) })
}

function follow() {
  let frame = 0
  const feed = new EventSource(urlOf('feed'))
  feed.onmessage = ({ data }) => {
    latest = JSON.parse(data)
    // One drawing a frame, so that a slow machine skips boards instead of falling behind.
    cancelAnimationFrame(frame)
    frame = requestAnimationFrame(draw)
    showConnection('live')
  }
  // The browser reconnects by itself, and gives up only when the server refuses the token.
  feed.onerror = () => showConnection(feed.readyState === EventSource.CLOSED ? 'locked' : 'offline')
}

hideNames.checked = localStorage.getItem('hide-names') === 'true'
hideNames.onchange = () => {
  localStorage.setItem('hide-names', String(hideNames.checked))
  draw()
}
byId('choose').onclick = () =>
  openChooser(latest?.isChosen ? latest.columns : [], (ids) =>
    ask('POST', 'exercises', { ids: ids.join() }),
  )
for (const button of document.querySelectorAll('.close'))
  button.addEventListener('click', closeDialogs)
addEventListener('resize', draw)
search.oninput = draw
byId('remove-idle').onclick = () => ask('POST', 'remove-idle')
// Not a link, whose token would show in the status bar and in the list of downloads.
byId('export').onclick = async () => {
  const response = await ask('GET', 'results.csv')
  if (!response) return
  const href = URL.createObjectURL(await response.blob())
  element('a', { href, download: 'results.csv' }).click()
  URL.revokeObjectURL(href)
}

if (token) follow()
else showConnection('locked')
