import { anyCut } from './any-cut'
import { anyPace } from './any-pace'
import { anyValue } from './any-value'
import { bounded } from './bounded'
import { failureStops } from './failure-stops'
import { independent } from './independent'
import { whole } from './whole'

/** Tests that share a process run in this order. */
export const LAWS = [anyCut, bounded, failureStops, independent, anyPace, anyValue, whole]

export type LawName = (typeof LAWS)[number]['name']
/** The laws that would fit an exercise and that it is not held to, each with the reason. */
export type Exceptions = Partial<Record<LawName, string>>
