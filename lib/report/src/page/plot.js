// Figures by iteration, on a logarithmic scale.

// A series is {name, colour, values}. Values too small to tell from 0 lie on the floor.
function addLogPlot(section, series) {
  const width = 760, height = 290, left = 52, right = 16, top = 12, bottom = 42, floor = 1e-16;
  const power = value => Math.log10(Math.max(value, floor));
  const powers = series.flatMap(({values}) => values.filter(value => value !== null).map(power));
  const low = Math.floor(Math.min(0, ...powers));
  const high = Math.ceil(Math.max(low + 1, ...powers));
  const last = Math.max(1, series[0].values.length - 1);
  const x = iteration => left + (width - left - right) * iteration / last;
  const y = exponent => top + (height - top - bottom) * (high - exponent) / (high - low);

  const plot = svg('svg', {class: 'plot', viewBox: `0 0 ${width} ${height}`, role: 'img'});
  for (let exponent = high; exponent >= low; exponent -= Math.ceil((high - low) / 9)) {
    plot.append(svg('line', {x1: left, x2: width - right, y1: y(exponent), y2: y(exponent)}),
      svg('text', {x: left - 8, y: y(exponent) + 4, 'text-anchor': 'end'}, exponent ? `1e${exponent}` : '1'));
  }
  for (let iteration = 0; iteration <= last; iteration += Math.ceil(last / 15)) {
    plot.append(svg('text', {x: x(iteration), y: height - 24, 'text-anchor': 'middle'}, iteration));
  }
  plot.append(svg('text', {x: x(last / 2), y: height - 5, 'text-anchor': 'middle'}, 'Iteration'));
  for (const {name, colour, values} of series) {
    const points = values.flatMap((value, i) => value === null ? [] : [[x(i), y(power(value)), value]]);
    plot.append(svg('polyline', {stroke: colour, points: points.map(([cx, cy]) => `${cx},${cy}`).join(' ')}),
      ...points.map(([cx, cy, value]) =>
        svg('circle', {cx, cy, r: 3, fill: colour}, svg('title', {}, `${name}: ${value}`))));
  }
  const key = ({name, colour}) => html('span', {}, html('span', {style: `color: ${colour}`}, '\u25cf'), name);
  section.append(html('div', {class: 'figure'}, plot, html('div', {class: 'legend'}, ...series.map(key))));
}
