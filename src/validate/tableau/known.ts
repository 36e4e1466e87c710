// Published explicit methods, and how a tableau differs from the nearest of them.
import { strayRows } from './accuracy.js';
import { beside, DIGITS_GIVEN } from './condition.js';
import { readTableaux } from './read.js';
import { entryText, total, withoutIdleStages, type Tableau } from './tableau.js';

/** Each is a Butcher array, with ";" for the end of a line. */
const ARRAYS = {
  "Euler's method": '0 |; | 1',
  'the midpoint rule': '0 |; 1/2 | 1/2; | 0 1',
  "Heun's method": '0 |; 1 | 1; | 1/2 1/2',
  "Ralston's method": '0 |; 2/3 | 2/3; | 1/4 3/4',
  "Kutta's method of order 3": '0 |; 1/2 | 1/2; 1 | -1 2; | 1/6 2/3 1/6',
  "Heun's method of order 3": '0 |; 1/3 | 1/3; 2/3 | 0 2/3; | 1/4 0 3/4',
  'SSPRK(3,3)': '0 |; 1 | 1; 1/2 | 1/4 1/4; | 1/6 1/6 2/3',
  'Bogacki-Shampine 3(2)': `0 |; 1/2 | 1/2; 3/4 | 0 3/4; 1 | 2/9 1/3 4/9;
    | 2/9 1/3 4/9 0; | 7/24 1/4 1/3 1/8`,
  'SSPRK(4,3)': '0 |; 1/2 | 1/2; 1 | 1/2 1/2; 1/2 | 1/6 1/6 1/6; | 1/6 1/6 1/6 1/2',
  'the classical Runge-Kutta method': '0 |; 1/2 | 1/2; 1/2 | 0 1/2; 1 | 0 0 1; | 1/6 1/3 1/3 1/6',
  'the 3/8 rule': '0 |; 1/3 | 1/3; 2/3 | -1/3 1; 1 | 1 -1 1; | 1/8 3/8 3/8 1/8',
  'Merson 4(3)': `0 |; 1/3 | 1/3; 1/3 | 1/6 1/6; 1/2 | 1/8 0 3/8; 1 | 1/2 0 -3/2 2;
    | 1/6 0 0 2/3 1/6; | 1/10 0 3/10 2/5 1/5`,
  'Fehlberg 5(4)': `0 |; 1/4 | 1/4; 3/8 | 3/32 9/32; 12/13 | 1932/2197 -7200/2197 7296/2197;
    1 | 439/216 -8 3680/513 -845/4104; 1/2 | -8/27 2 -3544/2565 1859/4104 -11/40;
    | 16/135 0 6656/12825 28561/56430 -9/50 2/55; | 25/216 0 1408/2565 2197/4104 -1/5 0`,
  'Cash-Karp 5(4)': `0 |; 1/5 | 1/5; 3/10 | 3/40 9/40; 3/5 | 3/10 -9/10 6/5;
    1 | -11/54 5/2 -70/27 35/27; 7/8 | 1631/55296 175/512 575/13824 44275/110592 253/4096;
    | 37/378 0 250/621 125/594 0 512/1771; | 2825/27648 0 18575/48384 13525/55296 277/14336 1/4`,
  'Dormand-Prince 5(4)': `0 |; 1/5 | 1/5; 3/10 | 3/40 9/40; 4/5 | 44/45 -56/15 32/9;
    8/9 | 19372/6561 -25360/2187 64448/6561 -212/729;
    1 | 9017/3168 -355/33 46732/5247 49/176 -5103/18656;
    1 | 35/384 0 500/1113 125/192 -2187/6784 11/84; | 35/384 0 500/1113 125/192 -2187/6784 11/84 0;
    | 5179/57600 0 7571/16695 393/640 -92097/339200 187/2100 1/40`,
  'Verner 6(5)': `0 |; 1/6 | 1/6; 4/15 | 4/75 16/75; 2/3 | 5/6 -8/3 5/2;
    5/6 | -165/64 55/6 -425/64 85/96; 1 | 12/5 -8 4015/612 -11/36 88/255;
    1/15 | -8263/15000 124/75 -643/680 -81/250 2484/10625;
    1 | 3501/1720 -300/43 297275/52632 -319/2322 24068/84065 0 3850/26703;
    | 3/40 0 875/2244 23/72 264/1955 0 125/11592 43/616; | 13/160 0 2375/5984 5/16 12/85 3/44 0 0`,
  'Fehlberg 8(7)': `0 |; 2/27 | 2/27; 1/9 | 1/36 1/12; 1/6 | 1/24 0 1/8;
    5/12 | 5/12 0 -25/16 25/16; 1/2 | 1/20 0 0 1/4 1/5; 5/6 | -25/108 0 0 125/108 -65/27 125/54;
    1/6 | 31/300 0 0 0 61/225 -2/9 13/900; 2/3 | 2 0 0 -53/6 704/45 -107/9 67/90 3;
    1/3 | -91/108 0 0 23/108 -976/135 311/54 -19/60 17/6 -1/12;
    1 | 2383/4100 0 0 -341/164 4496/1025 -301/82 2133/4100 45/82 45/164 18/41;
    0 | 3/205 0 0 0 0 -6/41 -3/205 -3/41 3/41 6/41;
    1 | -1777/4100 0 0 -341/164 4496/1025 -289/82 2193/4100 51/82 33/164 12/41 0 1;
    | 0 0 0 0 0 34/105 9/35 9/35 9/280 9/280 0 41/840 41/840;
    | 41/840 0 0 0 0 34/105 9/35 9/35 9/280 9/280 41/840 0 0`,
};

export function knownMethods(): Map<string, Tableau> {
  return new Map(
    Object.entries(ARRAYS).map(([name, text]) => [
      name,
      readTableaux(text.replace(/;\s*/g, '\n'))[0],
    ]),
  );
}

/** A pair may advance with either set of weights, and then may leave out the stages of the other. */
function formsOf(name: string, whole: Tableau): [string, Tableau][] {
  const { a, b, c, embedded } = whole;
  const forms: [string, Tableau][] = [[name, whole]];
  if (!embedded) return forms;
  const lower = `${name} with its embedded weights`;
  return [
    ...forms,
    [name, withoutIdleStages({ a, b, c })],
    [lower, { a, b: embedded, c, embedded: b }],
    [lower, withoutIdleStages({ a, b: embedded, c })],
  ];
}

/** Each entry by its usual name, counted from 1. */
function entriesOf({ a, b, c, embedded = [] }: Tableau): [string, number][] {
  const listed = (prefix: string, row: readonly number[]): [string, number][] =>
    row.map((value, j) => [`${prefix}${j + 1}`, value]);
  return [
    ...a.flatMap((row, i) => listed(`a_${i + 1}${a.length > 9 ? ',' : ''}`, row)),
    ...listed('c_', c),
    ...listed('b_', b),
    ...listed('bhat_', embedded),
  ];
}

export interface Likeness {
  readonly name: string;
  readonly differences: readonly { entry: string; found: number; published: number }[];
}

/** The known method from which the fewest entries differ, if they are few or all close. */
export function nearestKnown(method: Tableau, tolerance = DIGITS_GIVEN): Likeness | undefined {
  const size = method.b.length;
  const gapOf = ({ differences }: Likeness): number =>
    total(differences.map(({ found, published }) => Math.min(1e-3, Math.abs(found - published))));
  const [nearest] = [...knownMethods()]
    .flatMap(([name, whole]) => formsOf(name, whole))
    .filter(([, { b }]) => b.length === size)
    .map(([name, known]): Likeness => {
      const theirs = new Map(entriesOf(known));
      const differences = entriesOf(method)
        .map(([entry, found]) => ({ entry, found, published: theirs.get(entry) ?? found }))
        .filter(({ found, published }) => Math.abs(found - published) > tolerance);
      return { name, differences };
    })
    .toSorted((first, second) => gapOf(first) - gapOf(second));
  // Short methods differ from each other in few entries.
  return nearest && gapOf(nearest) < 1e-3 * (Math.min(size, 5) - 0.5) ? nearest : undefined;
}

const MOST_NAMED = 4;

/** Sentences that point to the entries which are likely to be wrong. */
export function suspectEntries(method: Tableau, tolerance = DIGITS_GIVEN): string[] {
  const rows = strayRows(method, tolerance).map((i) => {
    const [sum, node] = [total(method.a[i]), method.c[i]];
    return `Row ${i + 1} sums to ${beside(sum, node)}, but its node is c_${i + 1} = ${beside(node, sum)}.`;
  });
  const { name, differences = [] } = nearestKnown(method, tolerance) ?? {};
  const named = differences
    .slice(0, MOST_NAMED)
    .map(
      ({ entry, found, published }) =>
        `${entry} = ${entryText(found)}, not ${entryText(published)}`,
    );
  if (differences.length > MOST_NAMED) named.push(`${differences.length - MOST_NAMED} more`);
  const likeness = `It is ${name}${named.length > 0 ? `, but for ${named.join('; ')}` : ''}.`;
  return [...rows.slice(0, MOST_NAMED), ...(name ? [likeness] : [])];
}
