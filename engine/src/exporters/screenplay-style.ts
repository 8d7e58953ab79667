/** A screenplay's measures: 12-point Courier, and speech in a narrow column under its speaker's name. */
export const SCREENPLAY_STYLE = `
@page { margin: 2.2cm 2.2cm 2.2cm 3cm; @top-right { content: counter(page) "."; font: 12pt "Courier New", monospace; } }
@page :first { @top-right { content: none; } }
html { background: #e9e7e2; color: #111; font: 12pt/1.25 "Courier Prime", "Courier New", Courier, monospace; }
body { max-width: 62ch; margin: 2em auto; padding: 4em min(10ch, 6vw); background: #fff; overflow-wrap: anywhere; }
h1, h2, h3, p { margin: 1em 0; font-size: 1em; orphans: 2; widows: 2; }
a { color: inherit; }
header { margin-bottom: 4em; }
h1 { margin: 3em 0; font-size: 1.6em; text-align: center; text-transform: uppercase; }
h2 { margin-top: 3em; border-bottom: 1px solid; font-weight: normal; }
h3 { margin-top: 2.5em; text-transform: uppercase; }
h2, h3, .option, .branch > .logic:first-child, .speaker { break-after: avoid; }
dt { text-transform: uppercase; }
dd { margin: 0 0 0.5em 4ch; }
nav ol { columns: 2; padding: 0; list-style: none; }
.speech { margin: 1em 14% 1em 16%; break-inside: avoid; }
.speech p { margin: 0; }
.speech .speaker { margin-left: 28%; text-transform: uppercase; }
.speech .logic { margin-left: 12%; }
.logic, .comment { color: #555; font-size: 0.85em; font-weight: normal; }
.comment { font-style: italic; }
.transition { text-align: right; text-transform: uppercase; }
.option { font-weight: bold; }
.branch { margin: 1em 0; padding-left: 1.5ch; border-left: 1px solid #999; }
.branch.condition { border-left-style: dotted; }
.branch .branch .branch .branch .branch .branch .branch .branch { padding-left: 0; border-left: 0; }
.unread { white-space: pre-wrap; text-decoration: underline wavy #b00; }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; }
  header { break-after: page; }
  a { text-decoration: none; }
}
`;
