// The look that all reports share.
#pragma once

#include <string_view>

namespace netopt {

inline constexpr std::string_view page_style = R"css(
:root {
  --ink: #1c2733; --faint: #5f6d7b; --rule: #dfe4ea; --wash: #f5f7f9;
  --accent: #2468a8; --good: #17694a; --warning: #d9730d; --bad: #c01d4a;
  color-scheme: light;
}
* { box-sizing: border-box; print-color-adjust: exact; }
[hidden] { display: none !important; }
body { margin: 0; color: var(--ink); background: #fff; font: 14px/1.45 system-ui, "Segoe UI", Arial, sans-serif; }
main { max-width: 1200px; margin: 0 auto; padding: 24px 28px 56px; }
h1, h2, p, dl, dd { margin: 0; }
h1 { font-size: 24px; letter-spacing: -.01em; overflow-wrap: anywhere; }
h2 { font-size: 17px; }
section { margin-top: 28px; }
header p, .note { color: var(--faint); }
.note { font-size: 12.5px; }
section > .note { margin: 2px 0 8px; }
button, input { font: inherit; color: inherit; }
button { padding: 2px 10px; border: 1px solid var(--rule); border-radius: 6px; background: #fff; cursor: pointer; }
button:hover:enabled { background: var(--wash); }
button:disabled { opacity: .4; cursor: default; }

header { display: flex; flex-wrap: wrap; gap: 8px 24px; align-items: center; justify-content: space-between; }
.verdict { padding: 5px 14px; border-radius: 16px; font-weight: 600; }
.verdict.good { color: var(--good); background: #e2f4ec; }
.verdict.bad { color: var(--bad); background: #fdeaef; }
.tiles { display: flex; flex-wrap: wrap; gap: 12px; margin-top: 18px; }
.tiles > div { flex: 1 1 auto; min-width: 150px; padding: 10px 16px; border-radius: 8px; background: var(--wash); }
.tiles dt { color: var(--faint); font-size: 12.5px; }
.tiles dt + dd { font-size: 22px; font-weight: 600; overflow-wrap: anywhere; }
.notices { margin-top: 16px; padding: 12px 16px; border-left: 4px solid var(--bad); background: #fef6f8; }
.notices p { overflow-wrap: anywhere; }
.notices p + p { margin-top: 4px; }

.toolbar { display: flex; flex-wrap: wrap; gap: 8px 12px; align-items: center; margin-bottom: 6px; font-size: 13px; }
.toolbar input[type=search] { width: 220px; padding: 3px 9px; border: 1px solid var(--rule); border-radius: 6px; }
.toolbar .count { margin-left: auto; color: var(--faint); }
.scroller { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 4px 10px; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
td { white-space: pre-wrap; overflow-wrap: break-word; max-width: 520px; }
th { vertical-align: bottom; background: var(--wash); }
th button { all: unset; outline: revert; cursor: pointer; }
th[aria-sort=ascending] button::after { content: "\a0\2191"; }
th[aria-sort=descending] button::after { content: "\a0\2193"; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
td.warning { color: #a85400; font-weight: 600; }
td.bad { color: var(--bad); font-weight: 600; }
tr.pickable:hover { background: #edf4fb; cursor: pointer; }

.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin-top: 8px; font-size: 12.5px; color: var(--faint); }
.legend > * { display: inline-flex; gap: 6px; align-items: center; }
.plot { width: 100%; max-width: 760px; font-size: 12px; }
.plot text { fill: var(--faint); }
.plot line { stroke: var(--rule); }
.plot polyline { fill: none; stroke-width: 2; stroke-linejoin: round; }

.viewport { position: relative; overflow: hidden; border: 1px solid var(--rule); border-radius: 8px;
            background: #fbfcfd; cursor: grab; user-select: none; touch-action: pan-y; }
.viewport:focus { outline: 1px solid var(--accent); touch-action: none; }
.viewport .stage, .viewport canvas { position: absolute; inset: 0; width: 100%; height: 100%; transform-origin: 0 0; }
.viewport .zoom { position: absolute; top: 10px; right: 10px; display: flex; gap: 4px; }
.tooltip { position: absolute; max-width: 340px; padding: 7px 11px; border-radius: 6px; font-size: 12.5px;
           color: #fff; background: #1c2733ee; pointer-events: none; overflow-wrap: anywhere; }
.tooltip div { display: flex; gap: 18px; justify-content: space-between; }

@media print {
  main { padding: 0; }
  .toolbar > :not(.count), .zoom, .tooltip, .screen-only { display: none !important; }
  .scroller { overflow: visible; }
  table { font-size: 10px; }
  th, td { padding: 2px 5px; }
  tr, .figure { break-inside: avoid; }
  h2, section > .note, .toolbar { break-after: avoid; }
}
)css";

}  // namespace netopt
