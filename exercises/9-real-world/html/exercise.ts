import { place, programExercise, sentence } from 'stream-quest/author'
import { ALSO_IN_STREAM_ADVENTURE } from '../../exceptions'

export default programExercise({
  checks: ['cuts'],
  input(random) {
    const loud = `${sentence(random)},\n      and ${sentence(random)}`
    const page = `<html>
  <head><title>${place(random)}</title></head>
  <body>
    <p class="quiet">${sentence(random)}, but not loud.</p>
    <p title="loud">&copy; Tide &#38; Gull</p>
    <p>Notice: <span class="loud">${loud}</span> today.</p>
    <p><span class="aloud">${sentence(random)}</span></p>
  </body>
</html>
`
    const tag = page.indexOf('<span class="loud">')
    const landmarks = [tag + 15, tag + 30, page.indexOf('</span>') + 3]
    return {
      chunks: [page],
      landmarks,
      prints: Buffer.from(page.replace(loud, loud.toUpperCase())),
    }
  },
  except: {
    bounded: ALSO_IN_STREAM_ADVENTURE,
    whole: 'The page has one loud element, and is promised to be short.',
  },
})
