/** The page's style. Series use the Okabe-Ito hues, which colour-blind readers can tell apart. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1c2128; --faint: #57606a; --rule: #d8dde3;
  --pass: #17703a; --fail: #c4252f; --inconclusive: #8a5a00; --measured: #57606a;
  --s0: #0072b2; --s1: #d55e00; --s2: #009e73; --s3: #cc79a7; --s4: #b8860b; --s5: #57606a;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #191f27; --ink: #e4e9ef; --faint: #9aa5b1; --rule: #323b46;
    --pass: #56c277; --fail: #ff7b72; --inconclusive: #e3b341; --measured: #9aa5b1;
    --s0: #56b4e9; --s1: #f08a3c; --s2: #2cc79b; --s3: #e296c0; --s4: #f0e442; --s5: #9aa5b1;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  margin: 0 auto; padding: 1rem; max-width: 76rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0; font-size: 1.5rem; }
.pass { color: var(--pass); }
.fail { color: var(--fail); }
.inconclusive { color: var(--inconclusive); }
.measured { color: var(--measured); }
.totals { margin: 0.2rem 0; font-size: 1.1rem; font-weight: 600; }
.facts { display: flex; flex-wrap: wrap; gap: 0 1.2rem; margin: 0; padding: 0; list-style: none; }
.facts, .note, output, dt, figcaption { color: var(--faint); }
.note { margin: 0.3rem 0; }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center;
  gap: 0.3rem 1rem; padding: 0.7rem 0; background: var(--page);
}
nav [type=search] {
  flex: 1 1 16rem; padding: 0.4rem 0.6rem; border: 1px solid var(--rule); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
.entry { margin-bottom: 0.4rem; border: 1px solid var(--rule); border-radius: 6px; background: var(--card); }
.entry[data-kind=fail] { border-left: 4px solid var(--fail); }
.entry[data-kind=inconclusive] { border-left: 4px solid var(--inconclusive); }
.head { padding: 0.45rem 0.8rem; }
summary { cursor: pointer; }
.badge { font-size: 0.75rem; font-weight: 700; letter-spacing: 0.04em; text-transform: uppercase; }
.id { margin: 0 0.4rem; font-weight: 600; unicode-bidi: isolate; }
.statement { display: block; }
.overview { margin-top: 0.8rem; }
.overview th { white-space: normal; overflow-wrap: normal; }
.overview td { font-weight: 600; }
.overview td:first-child { font-weight: 400; }
caption { color: var(--faint); text-align: left; }
.found { display: block; color: var(--faint); white-space: pre-line; }
[open] .found { color: inherit; }
details:not([open]) .found { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.3rem 1rem; margin: 0; padding: 0 0.8rem 0.8rem; }
dd { margin: 0; white-space: pre-line; }
pre { margin: 0; padding: 0.3rem 0.5rem; border-radius: 4px; background: var(--page); font-size: 0.85rem; white-space: pre-wrap; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 21rem), 1fr)); gap: 1rem; padding: 0 0.8rem 0.8rem; }
figure { margin: 0; min-width: 0; }
figcaption { font-size: 0.85rem; }
figcaption b { display: block; color: var(--ink); }
.key { margin-right: 0.8rem; }
.cells { grid-column: 1 / -1; overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.7rem; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap; }
th:first-child, td:first-child { padding-left: 0; text-align: left; }
.plot { display: block; width: 100%; height: auto; font-size: 11px; }
.plot text { fill: var(--faint); }
.grid { stroke: var(--rule); }
.line, .guide, .hollow { fill: none; stroke: currentColor; stroke-width: 1.5; }
.guide { stroke-dasharray: 5 4; stroke-width: 1.2; }
.thin { stroke-width: 0.7; }
.dot, .area { fill: currentColor; }
.area { opacity: 0.16; }
.area.strong { opacity: 0.55; }
.s0 { color: var(--s0); } .s1 { color: var(--s1); } .s2 { color: var(--s2); }
.s3 { color: var(--s3); } .s4 { color: var(--s4); } .s5 { color: var(--s5); }
@media (max-width: 36rem) {
  body { padding: 0.6rem; }
  nav { position: static; }
  dl { grid-template-columns: minmax(0, 1fr); gap: 0; }
  dd { margin-bottom: 0.4rem; }
}
`;
