export const PAGE_STYLE = `
:root { color-scheme: light dark; --page: #fbfaf8; --text: #1d1d26; --muted: #5c5c6c; --line: #c9c9d3; --accent: #4a49c7; --soft: #ececfc }
@media (prefers-color-scheme: dark) {
  :root { --page: #16161c; --text: #e7e7ee; --muted: #a9a9b9; --line: #474757; --accent: #a9a8fb; --soft: #28284a }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--text); font: 17px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
header { position: sticky; top: 0; display: flex; flex-wrap: wrap; align-items: center; gap: 0 2px; padding: 2px 8px 2px 16px; border-bottom: 1px solid var(--line); background: var(--page); font-size: 15px }
h1 { flex: 1; min-width: 6em; margin: 0; overflow: hidden; font-size: 15px; text-overflow: ellipsis; white-space: nowrap }
main { max-width: 40em; margin: 0 auto; padding: 16px 16px 24px }
p { margin: 0; white-space: pre-wrap }
button, select, input { min-height: 44px; max-width: 100%; padding: 8px 14px; border: 1px solid var(--line); border-radius: 10px; background: var(--page); color: inherit; font: inherit }
button { cursor: pointer; text-align: start }
button:hover:enabled { border-color: var(--accent) }
button:disabled { color: var(--muted); cursor: default }
header button, header select { padding: 8px 10px; border-color: transparent }
[role=status] { flex-basis: 100%; color: var(--muted) }
[role=log], form, .controls { display: flex; flex-direction: column; gap: 12px }
.controls { padding: 16px 0 24px }
.controls button:disabled { border-style: dashed; text-decoration: line-through }
.next { border-color: transparent; background: var(--soft); color: var(--accent); font-weight: 600; text-align: center }
.spoken { display: flex; gap: 10px }
.spoken img { flex: none; width: 40px; height: 40px; border-radius: 50%; object-fit: cover }
.spoken p { flex: 1 }
.spoken strong { display: block; color: color-mix(in oklab, var(--speaker, var(--accent)) 62%, var(--text)); font-size: 14px }
.narration { color: var(--muted); font-style: italic }
.choice { align-self: flex-end; max-width: 88%; padding: 6px 12px; border-radius: 14px 14px 4px; background: var(--soft); color: var(--accent) }
.markup-b { font-weight: 700 } .markup-i { font-style: italic } .markup-u { text-decoration: underline } .markup-s { text-decoration: line-through }
.markup-sub { font-size: .75em; vertical-align: sub } .markup-sup { font-size: .75em; vertical-align: super } .markup-code { font-family: monospace }
.markup-wave, .markup-shake { text-decoration: underline wavy var(--muted) }
`;
