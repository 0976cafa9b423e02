import type { Entry } from '../course/course'
import { resolveFault, situationFor } from '../course/wording'
import type { Ending, ErrorFacts, Facts, Note } from '../engine/record/recording'
import { noFacts } from '../engine/record/recording'
import type { ShownInput } from '../engine/trial/exercise'
import type { Fault, RaisedFault } from '../engine/trial/fault'
import { LOG_BYTES } from '../engine/trial/limits'
import type { Outcome, Situation } from '../engine/trial/outcome'
import type { ProbeReport } from '../engine/trial/protocol'

const MAX_INPUTS = 200

/** Gathers an outcome while its trial runs. */
export class OutcomeDraft {
  readonly inputs: ShownInput[] = []
  readonly faults: Fault[] = []
  readonly notes: Note[] = []
  readonly situations: Situation[] = []
  readonly ports: number[] = []
  facts: Facts = noFacts()
  args: string[] = []
  crash: ErrorFacts | undefined
  outputLength = 0
  /** V8 has said on stderr that the heap is full. */
  heapFilled = false
  private parts: Buffer[] = []
  private log: Buffer = Buffer.alloc(0)

  constructor(private readonly entry: Entry) {}

  get output(): Buffer {
    if (this.parts.length !== 1) this.parts = [Buffer.concat(this.parts)]
    return this.parts[0] as Buffer
  }

  addOutput(bytes: Buffer): void {
    this.parts.push(bytes)
    this.outputLength += bytes.length
  }

  addLog(bytes: Buffer): void {
    this.heapFilled ||= /heap|invalid size error/i.test(
      bytes.subarray(0, LOG_BYTES).toString('latin1'),
    )
    if (this.log.length < LOG_BYTES)
      this.log = Buffer.concat([this.log, bytes]).subarray(0, LOG_BYTES)
  }

  addInput(input: ShownInput): void {
    if (this.inputs.length >= MAX_INPUTS) return
    this.inputs.push(input)
    this.situations.at(-1)?.inputs.push(input)
  }

  addFault(fault: RaisedFault): void {
    this.faults.push(resolveFault(this.entry, fault))
  }

  setSituation(situation: string): void {
    const message = situationFor(this.entry, situation)
    if (!message || this.faults.length > 0) return
    this.situations.push({ message, line: this.output.toString().split('\n').length, inputs: [] })
  }

  addReport(report: ProbeReport): void {
    if (report.type === 'output') this.addOutput(Buffer.from(report.base64, 'base64'))
    else if (report.type === 'input') this.addInput(report.input)
    else if (report.type === 'fault') this.addFault(report.fault)
    else if (report.type === 'situation') this.setSituation(report.situation)
    else if (report.type === 'note') this.notes.push(report.note)
    else if (report.type === 'facts') this.facts = report.facts
    else if (report.type === 'crash') this.crash = report.error
  }

  complete(ending: Ending): Outcome {
    const { output, inputs, args, faults, notes, facts, crash, ports } = this
    const atRest = !crash && ['exit', 'stalled', 'silence'].includes(ending.kind)
    const recording = { ...facts, ending, crash, notes, args, atRest, wasInterrupted: false }
    const { situations } = this
    return { recording, output, log: this.log.toString(), inputs, faults, situations, ports }
  }
}
