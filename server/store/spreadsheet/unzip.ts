// Unpacks the parts of a workbook, within a limit that a file cannot lie its way past.
import { setImmediate as breathe } from 'node:timers/promises';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { BadFile, LIMITS } from '../../domain/import/outcome.ts';

const PIECE_BYTES = 1 << 14;
const MOST_PARTS = 10_000;

export const damagedWorkbook = (): BadFile =>
  new BadFile('The workbook is damaged or cut short. Open it in your spreadsheet program, and save it again.');

export async function unzip(bytes: Buffer, isWanted: (name: string) => boolean): Promise<Map<string, Buffer>> {
  const sizes = new Map<string, number>();
  const parts = new Map<string, Buffer>();
  let [total, count] = [0, 0];
  try {
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (isWanted(name)) sizes.set(name, originalSize);
        total += originalSize;
        if (total > LIMITS.unpackedMegabytes * 2 ** 20 || ++count > MOST_PARTS)
          throw new BadFile(`The workbook unpacks to more than ${LIMITS.unpackedMegabytes} MB. Save the sheet as CSV.`);
        return false;
      },
    });
    const stream = new Unzip((file) => {
      const size = sizes.get(file.name);
      sizes.delete(file.name);
      const content = Buffer.allocUnsafe(size ?? 0);
      let filled = 0;
      file.ondata = (error, piece, isLast) => {
        if (error || filled + piece.length > content.length) throw damagedWorkbook();
        content.set(piece, filled);
        filled += piece.length;
        if (isLast && filled === size) parts.set(file.name, content);
        else if (isLast) throw damagedWorkbook();
      };
      if (size !== undefined) file.start();
    });
    stream.register(UnzipInflate);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
      await breathe();
    }
  } catch (error) {
    throw error instanceof BadFile ? error : damagedWorkbook();
  }
  if (sizes.size > 0) throw damagedWorkbook();
  return parts;
}
