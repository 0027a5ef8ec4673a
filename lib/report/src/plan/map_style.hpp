// The look of a plan's map.
#pragma once

#include <string_view>

namespace netopt {

inline constexpr std::string_view map_style = R"css(
#map { margin-top: 18px; }
@media screen and (min-width: 1000px) {
  .side-by-side { display: grid; grid-template-columns: minmax(0, 8fr) minmax(0, 5fr); column-gap: 24px; }
  .side-by-side #bottlenecks { margin-top: 18px; }
  .side-by-side input[type=search] { width: 110px; }
  .side-by-side th.number { width: 1%; }
  .side-by-side th:last-child { min-width: 108px; }
}
#map .label { position: absolute; font-size: 12px; line-height: 14px; white-space: pre; pointer-events: none;
              border-radius: 3px; background: #fbfcfdb0; text-shadow: 0 0 2px #fff, 0 0 3px #fff; }
#map .label.major { font-weight: 600; }
#map .label.marked { color: var(--bad); }
#map .legend { column-gap: 12px; }
#map .legend label { gap: 3px; }
#map .legend canvas { width: 26px; height: 20px; }
#map .legend input { margin: 0; }
#map > .note { margin-top: 4px; }
@media print {
  #map .label { font-size: calc(12 * 100cqw / var(--width)); line-height: 1.17; }
  #map .viewport { container-type: inline-size; }
}
)css";

}  // namespace netopt
