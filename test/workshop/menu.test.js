const assert = require('node:assert/strict')
const { it } = require('node:test')
const { learner } = require('../support/cli')
const { needsTerminal, openTerminal } = require('../support/terminal')

const HELLO = { 'hello.js': "console.log('beep boop')" }

it(
  'picks an exercise, shows its lesson, and marks it once it passes',
  needsTerminal,
  async (test) => {
    const terminal = await openTerminal(test, learner(HELLO))
    terminal.type('stream-quest')
    assert.match(await terminal.sees(/q quit/), /STREAM QUEST[\s\S]*Pipes.*\n> +1 \* hello/)
    terminal.press('Enter')
    await terminal.sees(/stream-quest verify hello\.js[\s\S]*\$ ?\n/)
    terminal.type('clear; stream-quest verify hello.js')
    await terminal.sees(/Passed[\s\S]*\$ ?\n/)
    terminal.type('stream-quest')
    assert.match(
      await terminal.sees(/q quit/),
      /1\/45 completed[\s\S]*hello .*\[COMPLETED\]\n> +2 \* file-pipe/,
    )
  },
)

it('scrolls to the last exercise at 80x24, and offers no update', needsTerminal, async (test) => {
  const user = learner()
  const terminal = await openTerminal(test, user)
  terminal.type('stream-quest')
  await terminal.sees(/q quit/)
  terminal.press('Right', 'Right', 'Down')
  await terminal.sees(/> +11 +typewriter/)
  terminal.press('End')
  const screen = await terminal.sees(/> EXIT/)
  assert.match(screen, /^STREAM QUEST[\s\S]*45 +log-replay[\s\S]*HELP/)
  assert.doesNotMatch(screen, /UPDATE/)
  terminal.press('Left', 'Up', 'Enter')
  await terminal.sees(/verify log-replay\.js/)
  assert.equal((await user.json('current')).id, 'log-replay')
})

it('restores the terminal after Ctrl-C', needsTerminal, async (test) => {
  const terminal = await openTerminal(test, learner())
  terminal.type(
    'echo before; modes=$(stty -g); stream-quest; echo "exit $?"; [ "$(stty -g)" = "$modes" ] && echo same modes',
  )
  await terminal.sees(/q quit/)
  terminal.press('C-c')
  await terminal.sees(/^before\nexit 130\nsame modes$/m)
  assert.equal(terminal.tmux('display', '-p', '#{cursor_flag} #{alternate_on}'), '1 0\n')
})

it('paints no background, and no colour at all with NO_COLOR', needsTerminal, async (test) => {
  const styles = async (env) => {
    const terminal = await openTerminal(test, learner({}, env))
    terminal.type('stream-quest')
    await terminal.sees(/q quit/)
    return terminal
      .screen('-e')
      .split('\x1b[')
      .slice(1)
      .flatMap((rest) => rest.split('m')[0].split(';').map(Number))
  }
  const coloured = await styles({})
  assert.ok(coloured.includes(7))
  assert.deepEqual(
    coloured.filter((code) => [30, 33, 37, 97].includes(code) || (code >= 40 && code <= 48)),
    [],
  )
  assert.deepEqual(await styles({ NO_COLOR: '1' }), [])
})
