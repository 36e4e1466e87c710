// A CI runner obeys a line of its log that starts with "::", or holds "##[" or "##vso[".

const AFTER_LEADING_COLON = /^((?:[^\S\n\r]|\x85)*:)(?=:)/gm;
const BEFORE_BRACKET = /(##(?:vso|teamcity)?)\[/g;
/** More than any command's opening. */
const REMEMBERED = 16;

/** The text, with a space before the bracket of each "##[". */
export function defuseBrackets(text: string): string {
  return text.replace(BEFORE_BRACKET, '$1 [');
}

/**
 * Returns a filter for the successive pieces of one log, after which none holds a command, even
 * one that is split between pieces. A piece of JSON keeps its value.
 */
export function createLogFilter(): (piece: string) => string {
  let lineSoFar = '';
  return (piece) => {
    const joined = lineSoFar + piece;
    let safe = defuseBrackets(joined).replace(AFTER_LEADING_COLON, '$1 ').slice(lineSoFar.length);
    if (safe !== piece && isJson(piece)) safe = piece.replace(BEFORE_BRACKET, '$1\\u005b');
    const sent = lineSoFar + safe;
    const line = sent.slice(Math.max(sent.lastIndexOf('\n'), sent.lastIndexOf('\r')) + 1);
    lineSoFar = line.length > REMEMBERED ? shortened(line) : line;
    return safe;
  };
}

/** The end of a line, after a character that stands for whether its start was blank. */
function shortened(line: string): string {
  return (line.slice(0, -REMEMBERED).trim() === '' ? ' ' : '.') + line.slice(-REMEMBERED);
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}
