// The report for a terminal. The mistakes come last, where they stay in view.
import type { Diagnosis } from '../engine/diagnose/diagnosis'
import { errorText, renderRows, spotRows } from '../report/evidence'
import { renderFlow } from '../report/flow'
import { paragraph, styleCode } from '../report/prose'
import { colour } from '../terminal/colour'
import { screenWidth, spread, truncate, wrap } from '../terminal/layout'
import { visible } from '../terminal/visible'
import { renderLegend, renderStages } from '../trace/text'
import type { Explanation } from './explanation'
import { bottleneckText, endingText, findingText } from './words'

const prose = (text: string): string => wrap(styleCode(text), screenWidth(), '  ')

function diagnosisBlocks(
  { id, message, values, place, flow = [], stage }: Diagnosis,
  { sources }: Explanation,
): string[] {
  const width = screenWidth()
  return [
    `  ${colour.bad(colour.strong(id))}`,
    renderFlow(flow, stage, width),
    place ? renderRows(spotRows(place, sources, width), width) : '',
    paragraph(message, values, '  '),
  ]
}

export function renderExplanation(explanation: Explanation): string {
  const { file, diagnoses, crash } = explanation
  const width = screenWidth()
  const paint = diagnoses.length > 0 ? colour.bad : colour.good
  return [
    spread(colour.strong('EXPLAIN'), truncate(visible(file), width - 9), width),
    renderStages(explanation),
    renderLegend(explanation),
    ...bottleneckText(explanation).map(prose),
    `${prose(endingText(explanation))}\n${paint(prose(findingText(explanation)))}`,
    crash ? colour.bad(wrap(errorText(crash), width, '    ')) : '',
    ...diagnoses.flatMap((diagnosis) => diagnosisBlocks(diagnosis, explanation)),
  ]
    .filter(Boolean)
    .join('\n\n')
}
