import { element, exercises, nameTag, say, showAll } from './page.mjs'

const SYMBOLS = { p: '✓', f: '✕' }

/** Learners by exercises. `rows` are the learners that the search box lets through. */
export function drawGrid({ learners, hands }, rows, { coreOnly, onRemove }) {
  const columns = exercises.filter(({ core }) => core || !coreOnly)
  const edges = columns.map(({ chapter }, at) =>
    chapter === columns[at - 1]?.chapter ? '' : 'edge',
  )
  const raised = new Set(hands.map(({ number }) => number))

  const drawHead = ({ total }) =>
    element(
      'tr',
      {},
      element('th', { className: 'who', scope: 'col' }, say('learners', { total })),
      ...columns.map(({ id, number, core }, at) =>
        element(
          'th',
          { className: `${edges[at]} ${core ? 'core' : ''}`, scope: 'col', title: id },
          coreOnly ? element('small', {}, id) : '',
          String(number),
        ),
      ),
      element('th', { className: 'total edge', scope: 'col', title: say('passed') }, SYMBOLS.p),
    )

  const drawRow = ({ learner, hand }) => {
    const marks = columns.map(({ number }) => learner.marks[number - 1])
    const label = say('remove', { name: `${learner.number} ${learner.name}` })
    const onclick = () => onRemove(learner)
    const who = element(
      'div',
      {},
      ...nameTag(learner),
      hand ? element('b', { className: 'hand' }, '!') : '',
      element('button', { className: 'remove', title: label, ariaLabel: label, onclick }, '−'),
    )
    return element(
      'tr',
      {},
      element('th', { className: 'who', scope: 'row' }, who),
      ...marks.map((mark, at) => drawCell(mark, columns[at].id, edges[at])),
      element('td', { className: 'total edge' }, String(marks.filter((m) => m === 'p').length)),
    )
  }

  document.querySelector('table').classList.toggle('few', rows.length <= 18)
  showAll(document.querySelector('thead'), [{ total: learners.length, coreOnly }], drawHead)
  showAll(
    document.querySelector('tbody'),
    rows.map(({ number, name, marks }) => ({
      learner: { number, name, marks },
      hand: raised.has(number),
      coreOnly,
    })),
    drawRow,
  )
  document.querySelector('#nobody').hidden = learners.length > 0
}

function drawCell(mark, id, edge) {
  if (!SYMBOLS[mark]) return element('td', { className: edge })
  const title = `${id}: ${say(mark === 'p' ? 'passed' : 'failing')}`
  return element('td', { className: `${mark} ${edge}`, title }, SYMBOLS[mark])
}
