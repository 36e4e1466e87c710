// Finds the one-token faults of a source file, and rewrites it so that any one can be switched on.
import ts from 'typescript';

const SWAPS = {
  ...{ '+': '-', '-': '+', '*': '/', '/': '*', '%': '*', '**': '*', '&&': '||', '||': '&&' },
  ...{ '<': '<=', '<=': '<', '>': '>=', '>=': '>', '===': '!==', '!==': '===' },
  ...{ '+=': '-=', '-=': '+=', '*=': '/=', '/=': '*=' },
};

const isTime = (node) => /^(\w+\.)?t$/.test(node.getText());

/** The faults of one expression, each as its kind and its new text. */
function faultsOf(node) {
  if (ts.isNumericLiteral(node)) return [['number', String(Number(node.text) + 1)]];
  if (ts.isPrefixUnaryExpression(node) && /^(-(?!-)|!)/.test(node.getText())) {
    return [['sign', node.operand.getText()]];
  }
  if (ts.isCallExpression(node) && ts.isExpressionStatement(node.parent)) {
    return [['call', 'undefined']];
  }
  if (!ts.isBinaryExpression(node)) return [];
  const [left, operator, right] = [node.left, node.operatorToken, node.right].map((part) =>
    part.getText(),
  );
  if (!SWAPS[operator]) return [];
  const operand = (part, text) => (ts.isBinaryExpression(part) ? `(${text})` : text);
  const swapped = `${operand(node.left, left)} ${SWAPS[operator]} ${operand(node.right, right)}`;
  return [
    ['operator', swapped],
    ...(operator === '+' && isTime(node.left) ? [['time', left]] : []),
  ];
}

const throws = (node) =>
  ts.isThrowStatement(node) ||
  (ts.isBlock(node) && node.statements.length > 0 && throws(node.statements.at(-1)));
const GUARD = /^(check|require|admit)/;

/** The list in `[0, 1, 2].map(() => ...)`, which only counts. */
const isCounter = (node) =>
  ts.isArrayLiteralExpression(node) &&
  /^\.map\(\s*\(\) =>/.test(node.getSourceFile().text.slice(node.end, node.end + 40));

/** Types, declared names and orders, and the guards against bad input, which are for the unit tests. */
function isLeftAlone(node) {
  const { parent } = node;
  return (
    ts.isTypeNode(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isThrowStatement(node) ||
    (ts.isIfStatement(node) && throws(node.thenStatement) && !node.elseStatement) ||
    (ts.isCallExpression(node) && GUARD.test(node.expression.getText())) ||
    (ts.isFunctionDeclaration(node) && GUARD.test(node.name.text)) ||
    (ts.isPropertyAssignment(node) && /^(name|order)$/.test(node.name.getText())) ||
    isCounter(node) ||
    (parent !== undefined && ts.isPropertyAssignment(parent) && node === parent.name)
  );
}

/** The name of the top-level declaration that holds a node. */
function ownerOf(node) {
  const top = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
  return (top.name ?? top.declarationList?.declarations[0].name)?.getText();
}

const oneLine = (text) => text.replace(/\s+/g, ' ');

/** Adds the file's mutants to `mutants`. In the text returned, `isOn(k)` chooses mutant k. */
export function instrument(file, text, mutants) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  function rewrite(node) {
    if (isLeftAlone(node)) return node.getText();
    let [result, from] = ['', node.getStart()];
    node.forEachChild((child) => {
      result += text.slice(from, child.getStart()) + rewrite(child);
      from = child.end;
    });
    result += text.slice(from, node.end);
    for (const [kind, fault] of faultsOf(node)) {
      const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      // A bare number is no name for a fault, so it is shown within its expression.
      const shown = kind === 'number' ? node.parent : node;
      const changed =
        text.slice(shown.getStart(), node.getStart()) + fault + text.slice(node.end, shown.end);
      const change = `${oneLine(shown.getText())} => ${oneLine(changed)}`;
      const id =
        mutants.push({ id: mutants.length, file, line, owner: ownerOf(node), kind, change }) - 1;
      result = `(isOn(${id}) ? (${fault}) : (${result}))`;
    }
    return result;
  }
  return rewrite(source);
}
