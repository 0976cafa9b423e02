import { stringify } from 'csv-stringify/sync'

/**
 * CSV for a spreadsheet. A cell that would run as a formula gets a leading apostrophe, and the
 * byte-order mark makes Excel read accents and Chinese names correctly.
 */
export function renderCsv(rows: Array<Array<string | number>>): string {
  return stringify(rows, {
    bom: true,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
  })
}
