// Strings are matched too, so that words within them are left alone.
const STRING_OR_BARE_WORD = /"(?:[^"\\]|\\.)*"|([-+]?)\b(?:(nan)(?:\(\w*\))?|inf(?:inity)?\b)/gi;

/** Parses JSON in which NaN and the infinities may be bare, as Python, C and Fortran print them. */
export function parseLenient(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    const quoted = line.replace(STRING_OR_BARE_WORD, (word, sign?: string, nan?: string) => {
      if (sign === undefined) return word;
      return nan ? '"NaN"' : `"${sign.replace('+', '')}Infinity"`;
    });
    return JSON.parse(quoted);
  }
}
