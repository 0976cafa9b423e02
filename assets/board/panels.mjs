import { element, exercises, nameTag, say, showAll } from './page.mjs'

const UNITS = { day: 1440, hour: 60, minute: 1 }
const FORMATS = Object.entries(UNITS).map(([unit, minutes]) => ({
  minutes,
  format: new Intl.NumberFormat(document.documentElement.lang, { style: 'unit', unit }).format,
}))

/** In the largest unit of which there are at least two. */
function duration(milliseconds) {
  const total = Math.max(0, milliseconds) / 60_000
  const { minutes, format } = FORMATS.find((unit) => total >= 2 * unit.minutes) ?? FORMATS.at(-1)
  return format(Math.floor(total / minutes))
}

const line = (...children) => element('div', { className: 'line' }, ...children)
const aside = (text) => element('span', { className: 'aside' }, text)

function exerciseTag(id = '') {
  const number = exercises.find((exercise) => exercise.id === id)?.number
  return element('span', { className: 'exercise' }, number ? `${number} ${id}` : id)
}

function diagnosisTag(id, label) {
  return element('span', { className: 'diagnosis', title: id }, label)
}

function fill(id, items, draw) {
  const panel = document.getElementById(id)
  showAll(panel.querySelector('ol'), items, draw)
  panel.querySelector('.count').textContent = items.length || ''
  panel.querySelector('.empty').hidden = items.length > 0
}

export function drawPanels({ learners, hands, stuck, mistakes, labels, now }, { onLower }) {
  const names = new Map(learners.map(({ number, name }) => [number, name]))
  const waiting = (item) => ({
    ...item,
    name: names.get(item.number),
    waited: duration(now - item.since),
  })

  fill('hands', hands.map(waiting), (hand) => {
    const lower = element('button', { onclick: () => onLower(hand) }, say('lower'))
    const details = [exerciseTag(hand.exercise), aside(hand.waited), lower]
    return element('li', {}, line(...nameTag(hand), ...details))
  })
  fill('stuck', stuck.map(waiting), (learner) => {
    const { exercise, waited, diagnosis = '', failures } = learner
    return element(
      'li',
      {},
      line(...nameTag(learner), exerciseTag(exercise), aside(waited)),
      line(diagnosisTag(diagnosis, labels[diagnosis] ?? ''), aside(say('failures', { failures }))),
    )
  })
  const drawMistake = ({ exercise, diagnosis, now, ever }) => {
    const label = labels[diagnosis]
    return element(
      'li',
      { className: now > 0 ? '' : 'over' },
      line(exerciseTag(exercise), aside(say('counts', { now, ever }))),
      line(
        diagnosisTag(diagnosis, label),
        label === diagnosis ? '' : element('code', {}, diagnosis),
      ),
    )
  }
  fill('mistakes', mistakes, drawMistake)
}
