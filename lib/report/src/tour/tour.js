// The map and the table of a tour.

const {x, y, roads, route, stops, names, legs, distances, visitCount} = data;
const [ink, accent, warning] = ['--ink', '--accent', '--warning']
  .map(name => getComputedStyle(document.documentElement).getPropertyValue(name));
const visits = range(visitCount);  // A further stop is the return.

function drawTour() {
  const {pen} = map;
  const at = site => map.toScreen(x[site], y[site]);
  const stroke = (color, width, paths) => {
    Object.assign(pen, {strokeStyle: color, lineWidth: width, lineJoin: 'round'}).beginPath();
    for (const path of paths) {
      for (const [i, site] of path.entries()) pen[i === 0 ? 'moveTo' : 'lineTo'](...at(site));
    }
    pen.stroke();
  };
  stroke('#cfd6de', 1, roads);
  stroke(accent, visits.length > 300 ? 1.2 : 2, [route]);

  const onScreen = ([left, top]) => left >= 0 && left <= map.width && top >= 0 && top <= map.height;
  const shown = visits.filter(visit => onScreen(at(stops[visit])));
  const radius = clamp(40 / Math.sqrt(shown.length), 1.2, 4.5);
  for (const visit of [...shown].reverse()) {
    Object.assign(pen, {fillStyle: visit ? ink : warning}).beginPath();
    pen.arc(...at(stops[visit]), visit ? radius : 7, 0, 2 * Math.PI);
    pen.fill();
  }
  if (shown.length <= 150) drawLabels(shown, at);
}

// A label that would cover another is left out.
function drawLabels(shown, at) {
  const pen = Object.assign(map.pen, {font: '12px system-ui, sans-serif', fillStyle: ink, strokeStyle: '#fbfcfd', lineWidth: 3});
  const taken = [];
  for (const visit of shown) {
    const text = /^\d+$/.test(names[visit]) ? names[visit] : `${visit + 1}. ${names[visit]}`;
    const {width} = pen.measureText(text);
    const [across, down] = at(stops[visit]);
    const [left, top] = [across + 8 + width < map.width ? across + 8 : across - 8 - width, down - 6];
    if (taken.some(box => Math.abs(box.top - top) < 13 && left < box.right && box.left < left + width)) continue;
    taken.push({left, right: left + width, top});
    pen.strokeText(text, left, top);
    pen.fillText(text, left, top);
  }
}

function describeStop(left, top) {
  const away = visit => Math.hypot(...map.toScreen(x[stops[visit]], y[stops[visit]]).map((at, i) => at - [left, top][i]));
  const visit = visits.reduce((best, next) => away(next) < away(best) ? next : best);
  const row = (label, value) => html('div', {}, html('span', {}, label), html('span', {}, formatNumber(value)));
  return away(visit) < 12 && [html('b', {}, names[visit]), row('Stop', visit + 1), row('Distance so far', distances[visit])];
}

const extent = values => route.reduce(([least, most], site) =>
  [Math.min(least, values[site]), Math.max(most, values[site])], [1, 0]);
const [[left, right], [upper, lower]] = [extent(x), extent(y)];
const map = new Viewport(addSection('map', 'Map', `${data.note} The tour starts at the orange stop.`), {
  bounds: {left, right, top: upper, bottom: lower},
  aspect: clamp((right - left) / (lower - upper) || 2, 1.6, 3),
  margin: {x: 40, y: 30},
  draw: drawTour,
  describe: describeStop,
});
map.fit();

new Table(addSection('stops', 'Stops', 'In the order of the tour. A leg is the way from the stop before.'), {
  rows: range(stops.length),
  columns: [
    {title: 'Stop', value: stop => stop + 1, numeric: true},
    {title: 'Name', value: stop => names[stop]},
    {title: 'Leg', value: stop => legs[stop], numeric: true},
    {title: 'Distance so far', value: stop => distances[stop], numeric: true},
  ],
});
