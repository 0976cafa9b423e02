// Steps through the events of a trace. All the words come with the data, and are set as text.
const { steps, levels } = JSON.parse(document.getElementById('trace').textContent)
const sections = [...document.querySelectorAll('.stage')]
const slider = document.querySelector('input')
const buttons = [...document.querySelectorAll('button')]
const last = steps.length - 1
let current = 0

const TARGETS = {
  first: () => 0,
  previous: () => Math.max(current - 1, 0),
  next: () => Math.min(current + 1, last),
  last: () => last,
  signal() {
    const found = steps.findIndex((step, index) => index > current && step.isSignal)
    return found === -1 ? current : found
  },
}
const KEYS = {
  Home: 'first',
  ArrowLeft: 'previous',
  ArrowRight: 'next',
  End: 'last',
  n: 'signal',
  N: 'signal',
}

function showStage(section, index) {
  const { stage, moments } = steps[current]
  const moment = moments[index]
  section.setAttribute('aria-current', index === stage)
  section.querySelector('.paused').hidden = !moment.paused
  for (const cell of section.querySelectorAll('[data-reading]')) {
    const { reading } = cell.dataset
    cell.textContent = levels[index][reading]?.[moment[reading]] ?? moment[reading]
  }
}

function show(index) {
  current = index
  const { position, text, preview } = steps[current]
  document.getElementById('position').textContent = position
  document.getElementById('event').textContent = text
  document.getElementById('preview').textContent = preview
  document.body.style.setProperty('--cursor', `${(100 * (current + 0.5)) / steps.length}%`)
  slider.value = current
  slider.setAttribute('aria-valuetext', position)
  sections.forEach(showStage)
  // Not `disabled`, which would take the keyboard's focus away.
  for (const button of buttons)
    button.setAttribute('aria-disabled', TARGETS[button.dataset.go]() === current)
}

function listen() {
  for (const button of buttons)
    button.addEventListener('click', () => show(TARGETS[button.dataset.go]()))
  slider.addEventListener('input', () => show(Number(slider.value)))
  document.addEventListener('keydown', (event) => {
    const target = TARGETS[KEYS[event.key]]
    if (!target || event.altKey || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    show(target())
  })
  for (const plots of document.querySelectorAll('.plots')) {
    plots.addEventListener('click', ({ clientX }) => {
      const { left, width } = plots.getBoundingClientRect()
      show(Math.max(0, Math.min(last, Math.floor(((clientX - left) / width) * steps.length))))
    })
  }
}

if (steps.length > 0) {
  listen()
  show(0)
}
