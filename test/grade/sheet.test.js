const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { learner } = require('../support/cli')
const { HELLO, unwrapped } = require('./classes')

/** Each has a slot for every mark that grading may change. */
const canvas = (ada = '', bo = '1.00') =>
  [
    'Student,ID,SIS User ID,SIS Login ID,Section,Essay (71),"Streams, week 1 (72)",Current Score',
    ',,,,,Manual Posting,,',
    '    Points Possible,,,,,10.00,1.00,(read only)',
    `"Lovelace, Ada",11,007,ada@example.com,A,9.50,${ada},95.00`,
    `"Muñoz, Bo",12,008,bo@example.com,A,"",${bo},`,
    '"Ng, Cy",13,009,cy@example.com,A,,EX,',
    '"Lovelace, Ada",14,010,=ada2,B,,0.50,',
    '',
  ].join('\n')
const moodle = (ada = '', bo = '') =>
  [
    '\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (grade)","Feedback comments"',
    `"Participant 21","Ada Lovelace",ada@example.com,Submitted,${ada},100.00,Yes,-,"Said ""hi"",\ntwice"`,
    `"Participant 22","李 雷",bo@example.com,Submitted,${bo},100.00,Yes,-,`,
    '"Participant 23","Cy Ng",cy@example.com,Submitted,,100.00,No,-,',
  ].join('\r\n')

/** Files that are not solutions give a 0, and cost no judging. */
const CANVAS_WORK = { 'class/lovelaceada_11_100_a.txt': '', 'class/munozbo_12_101_a.txt': '' }
const COLUMN = ['--column', 'streams, week 1']

async function fill(sheet, files, flags = [], env) {
  const room = learner({ ...files, 'sheet.csv': sheet }, env)
  const sheetFlags = ['--sheet', 'sheet.csv', '--gradebook', 'out.csv', ...flags]
  const { code, stderr } = await room.run('grade', 'class', '--exercise', 'hello', ...sheetFlags)
  const out = code === 2 ? undefined : readFileSync(join(room.cwd, 'out.csv'))
  return { code, said: unwrapped(stderr), out }
}

test("fills Canvas's export by id, changes nothing else, and lists the rest", async () => {
  const { code, said, out } = await fill(
    canvas(),
    {
      ...CANVAS_WORK,
      'class/lovelaceada_11_102_hello.js': HELLO,
      'class/ngcy_13_103_a.txt': '',
      'class/lovelaceada_99_104_a.txt': '',
      'class/anon_3xK9p_105_a.txt': '',
    },
    COLUMN,
  )
  assert.deepEqual([code, String(out)], [0, canvas(1, 0)])
  assert.match(said, /Put 2 totals in the column `Streams, week 1 \(72\)`/)
  assert.match(said, /another mark before: Muñoz, Bo \(1.00 -> 0\)/)
  assert.match(said, /may be too low.*?: Muñoz, Bo These/)
  assert.match(said, /by hand: anon_3xK9p \(0\); lovelaceada_99 \(0\)/)
  assert.match(said, /excused or locked: Ng, Cy .* no work was matched to them: Lovelace, Ada $/)
})

test("fills Moodle's worksheet by participant, and warns of another maximum", async () => {
  const { said, out } = await fill(moodle(), {
    'class/Ada King_21_assignsubmission_file/hello.js': HELLO,
    'class/李 雷_22_assignsubmission_file/a.txt': '',
    'class/Cy Ng_23_assignsubmission_file/a.txt': '',
  })
  assert.equal(String(out), moodle(1, 0))
  assert.match(said, /locked: Cy Ng .*worth 100.00, but the totals are out of 1,/)
})

test('a worksheet in another language needs --column', async () => {
  const sheet = (mark) =>
    `Identificador;Estado;Calificación;Calificación máxima\nParticipante 21;Enviado;${mark};1,00\n`
  const files = { 'class/Ada_21_assignsubmission_file/a.txt': '' }
  assert.match((await fill(sheet(''), files)).said, /Which column.*"Calificación"/)
  const { said, out } = await fill(sheet(''), files, ['--column', 'calificación'])
  assert.equal(String(out), sheet(0))
  assert.match(said, /choose the semicolon/)
  assert.doesNotMatch(said, /is worth/)
})

test('a folder is matched by a name or login that only one row and one folder have', async () => {
  const names = ['Ada Lovelace', 'bo-muñoz', 'ada@example.com', '007']
  const files = Object.fromEntries(names.map((name) => [`class/${name}/a.txt`, '']))
  const { said, out } = await fill(canvas(), files, COLUMN)
  assert.equal(String(out), canvas('', 0))
  assert.match(
    said,
    /by hand: Ada Lovelace \(0\) .* fits the row: Lovelace, Ada \(007, ada@example.com\)/,
  )
})

test("the workshop's own failure changes no mark", async () => {
  const env = { TMPDIR: 'gone', TEMP: 'gone', TMP: 'gone' }
  const { code, said, out } = await fill(
    canvas(),
    { 'class/bo_12_100_hello.js': HELLO },
    COLUMN,
    env,
  )
  assert.deepEqual([code, String(out)], [3, canvas()])
  assert.match(said, /itself failed on their work: Muñoz, Bo/)
})

const withDelimiter = (text, delimiter) => text.replace(/,(?! )/g, delimiter)
const semicolons = (text) => withDelimiter(text, ';').replace(/(\d)\.(\d)/g, '$1,$2')
const windows1252 = (text) => Buffer.from(text, 'latin1')
for (const [name, save, expect] of [
  ['semicolons and decimal commas', semicolons, semicolons],
  ['an encoding that is not UTF-8', windows1252, windows1252],
  [
    'UTF-16 with tabs',
    (text) => Buffer.from(`\ufeff${withDelimiter(text, '\t')}`, 'utf16le'),
    (text) => `\ufeff${text}`,
  ],
  [
    'a title, blank lines and short rows',
    (text) => `Marks\n\n${text.replace(/,+$/gm, '')}\n`,
    String,
  ],
]) {
  test(`reads a sheet with ${name}`, async () => {
    const { out } = await fill(save(canvas()), CANVAS_WORK, COLUMN)
    assert.deepEqual(out, Buffer.from(expect(canvas(0, 0))))
  })
}

for (const [name, sheet, flags, message] of [
  ['two assignments', canvas(), [], /Which column.*: "Essay \(71\)", "Streams, week 1 \(72\)" $/],
  ['a column that takes no marks', canvas(), ['--column', 'Current Score'], /no column for marks/],
  [
    'a row that has slipped',
    canvas().replace('"Ng, Cy"', 'Ng, Cy,,'),
    COLUMN,
    /row of Ng has more cells/,
  ],
  ['a file that is cut short', canvas().replace(/Ng.*/s, ''), COLUMN, /not valid CSV/],
  ['a scale', moodle().replace('"Maximum Grade"', 'Scale'), [], /on a scale/],
  ['a workbook', 'PK\x03\x04', [], /Save the sheet as "CSV UTF-8"/],
  ['any other table', 'learner,total\nada,1\n', [], /neither Canvas's/],
]) {
  test(`refuses ${name} before it grades`, async () => {
    const { code, said } = await fill(sheet, CANVAS_WORK, flags)
    assert.equal(code, 2)
    assert.match(said, message)
    assert.doesNotMatch(said, /Grading/)
  })
}

test("warns if Canvas's importer will not find its columns", async () => {
  const { said, out } = await fill('ID,Student,Section,Streams (72)\n11,Ada,A,\n', CANVAS_WORK)
  assert.equal(String(out), 'ID,Student,Section,Streams (72)\n11,Ada,A,0\n')
  assert.match(said, /will not find the column `Student`/)
})
