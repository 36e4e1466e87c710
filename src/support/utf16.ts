/** UTF-16 by its byte-order mark, or by the zero in every other byte of plain digits. */
export function utf16Of(sample: Buffer): string | undefined {
  const mark = sample.toString('hex', 0, 2);
  const zeros = [0, 0];
  sample.forEach((byte, k) => (zeros[k % 2] += byte === 0 ? 1 : 0));
  const fills = (side: number): boolean =>
    zeros[side] > sample.length / 4 && zeros[1 - side] < sample.length / 20;
  if (mark === 'fffe' || fills(1)) return 'utf-16le';
  return mark === 'feff' || fills(0) ? 'utf-16be' : undefined;
}
