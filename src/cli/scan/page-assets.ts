import { markup } from './markup.js';

export const STYLE = markup`<style>
:root { color-scheme: light dark; --page: #fff; --panel: #f5f6f8; --line: #d5d9e0; --text: #1b2028; --soft: #586170;
  --accent: #2456c9; --tint: #e6edfd; --done: #1c8a4b; --bug: #c22f2f; }
@media (prefers-color-scheme: dark) { :root { --page: #14171c; --panel: #1d2129; --line: #39404d; --text: #e4e7ec;
  --soft: #9ba4b3; --accent: #86a9f7; --tint: #212d48; --done: #4cc27f; --bug: #f08383; } }
body { max-width: 1200px; margin: 0 auto; padding: 24px; font: 15px/1.5 system-ui, sans-serif;
  background: var(--page); color: var(--text); }
h1 { margin: 0; font-size: 26px; }
h2 { margin: 32px 0 10px; font-size: 19px; }
p { margin: 8px 0; }
code { font: 13px ui-monospace, monospace; overflow-wrap: anywhere; }
.soft, .columns { color: var(--soft); }
.command { display: block; padding: 8px 12px; border-radius: 4px; background: var(--tint); user-select: all; }
.cards { margin: 0; padding: 0; list-style: none; }
.cards li { margin-bottom: 8px; padding: 6px 14px; border-left: 3px solid var(--line); background: var(--panel); }
.cards.bugs li { border-color: var(--bug); }
summary, .columns { display: grid; grid-template-columns: 3fr 3fr repeat(4, 1.3fr); gap: 12px; align-items: center;
  padding: 8px 12px; }
summary > :nth-child(n + 3), .columns > :nth-child(n + 3) { text-align: right; font-variant-numeric: tabular-nums; }
summary { cursor: pointer; }
summary:hover, details[open] { background: var(--panel); }
summary b { overflow-wrap: anywhere; }
summary b::before { content: '▸ '; color: var(--soft); }
details[open] summary b::before { content: '▾ '; }
details { border-top: 1px solid var(--line); }
details > div { padding: 0 12px 14px; }
.progress { display: flex; gap: 8px; align-items: center; }
.bar { flex: 1; height: 8px; border-radius: 4px; overflow: hidden; background: var(--line); }
.bar i { display: block; height: 100%; background: var(--done); }
.progress span:last-child { width: 3em; }
.picture { margin: 12px 0; overflow-x: auto; }
svg { display: block; font-size: 12px; fill: var(--text); }
svg .heading { font-weight: 600; fill: var(--soft); }
svg path { fill: none; stroke: var(--accent); opacity: 0.45; }
svg .count { text-anchor: end; font-weight: 600; }
.table path { opacity: 0.2; pointer-events: none; }
.table:hover path { opacity: 1; stroke-width: 2; }
.box rect { fill: var(--tint); stroke: var(--accent); }
.box.entry rect { fill: var(--page); stroke: var(--soft); }
.box rect.done { fill: var(--done); stroke: none; }
.later .box rect:not(.done) { fill: var(--page); stroke: var(--line); }
.later path { stroke: var(--line); }
.later text { fill: var(--soft); }
fieldset { display: flex; flex-wrap: wrap; gap: 8px; margin: 0 0 10px; padding: 0; border: 0; }
legend { margin-bottom: 6px; padding: 0; font-weight: 600; }
label { padding: 4px 10px 4px 6px; border: 1px solid var(--line); border-radius: 4px; background: var(--page); cursor: pointer; }
label:has(:checked) { border-color: var(--accent); }
@media (max-width: 720px) { body { padding: 12px; } summary, .columns { grid-template-columns: 4fr 3fr 3fr; }
  summary > :nth-child(n + 4), .columns > :nth-child(n + 4) { display: none; } }
</style>`;

/** Choosing a depth greys out what lies deeper, and shows the command. */
export const SCRIPT = markup`<script>
function choose(input) {
  const concept = input.closest('details');
  for (const column of concept.querySelectorAll('[data-depth]')) {
    column.classList.toggle('later', Number(column.dataset.depth) > Number(input.value));
  }
  concept.querySelector('.command').textContent = input.dataset.command;
}
document.querySelectorAll('input:checked').forEach(choose);
document.addEventListener('change', (event) => choose(event.target));
</script>`;
