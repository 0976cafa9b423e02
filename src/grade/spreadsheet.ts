// A CSV file as a spreadsheet saves it, read so that it can be written back with a few cells changed.
import { isUtf8 } from 'node:buffer'
import { parse } from 'csv-parse/sync'
import { stringify } from 'csv-stringify/sync'
import { decodeText } from '../decode'

export const DELIMITERS = [',', ';', '\t']

const BOM = Buffer.from('\ufeff')
const UTF16_BOMS = ['fffe', 'feff']

export interface Cell {
  /** One character for each byte, so that text in any encoding is written back as it was. */
  bytes: string
  isQuoted: boolean
}

export interface Spreadsheet {
  rows: Cell[][]
  delimiter: string
  lineEnd: string
  hasBom: boolean
  hasLastLineEnd: boolean
  isUtf8: boolean
}

export const cellOf = (bytes: string): Cell => ({ bytes, isQuoted: false })

export function cellText(cell: Cell | undefined): string {
  return decodeText(Buffer.from(cell?.bytes ?? '', 'latin1')).trim()
}

/** UTF-16 becomes UTF-8. Throws a CsvError at a quote that is never closed. */
export function parseSpreadsheet(file: Buffer, delimiter: string): Spreadsheet {
  const isUtf16 = UTF16_BOMS.includes(file.toString('hex', 0, 2))
  const bytes = isUtf16 ? Buffer.from(`\ufeff${decodeText(file)}`) : file
  const hasBom = bytes.subarray(0, BOM.length).equals(BOM)
  const body = bytes.subarray(hasBom ? BOM.length : 0)
  const rows = parse(body, {
    delimiter,
    encoding: 'latin1',
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    cast: (value, { quoting }): Cell => ({ bytes: value, isQuoted: quoting }),
  }) as unknown as Cell[][]
  const text = body.toString('latin1')
  return {
    rows,
    delimiter,
    lineEnd: /\r?\n/.exec(text)?.[0] ?? '\n',
    hasBom,
    hasLastLineEnd: /[\r\n]$/.test(text),
    isUtf8: isUtf8(body),
  }
}

export function writeSpreadsheet(sheet: Spreadsheet): Buffer {
  const text = stringify(sheet.rows, {
    delimiter: sheet.delimiter,
    record_delimiter: sheet.lineEnd,
    eof: sheet.hasLastLineEnd,
    cast: {
      object: ({ bytes, isQuoted }) => ({
        value: String(bytes),
        quoted: !!isQuoted,
        quoted_empty: !!isQuoted,
      }),
    },
  })
  return Buffer.concat([...(sheet.hasBom ? [BOM] : []), Buffer.from(text, 'latin1')])
}
