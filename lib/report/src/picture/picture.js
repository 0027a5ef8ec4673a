// The drawing of a program in two variables, with a slider that goes through the steps.

const {axes, whole, sides, objective, answer, ray, cutsLast} = data;
const frames = data.frames.filter(frame => !frame.at.includes(null));
const lines = sides.map(side => side.line);
const [width, height, margin] = [900, 600, 56];
const excess = ([a, b, c], [x, y]) => a * x + b * y - c;
const isFeasible = point => lines.every(line => excess(line, point) <= 1e-9 * (1 + Math.abs(line[2])));

function crossing([a, b, c], [d, e, f]) {
  return [(c * e - b * f) / (a * e - b * d), (a * f - c * d) / (a * e - b * d)];
}

// The view holds the vertices, the answer and the path. Ellipsoids begin far out, and are left to their edges.
const view = (() => {
  const few = lines.slice(0, 200);
  const corners = few.flatMap((line, i) => few.slice(0, i).map(other => crossing(line, other)))
    .filter(point => point.every(Number.isFinite));
  const vertices = corners.filter(isFeasible);
  const path = frames.filter(frame => !frame.ellipse).map(frame => frame.at);
  let points = [...(vertices.length > 1 ? vertices : corners), ...(answer.length ? [answer] : [])];
  const size = Math.max(1, largest(points, point => Math.hypot(...point)));
  points = points.concat(path.filter(point => points.length < 3 || Math.hypot(...point) < 5 * size));
  if (!points.length) points = [[0, 0]];
  const ends = [0, 1].map(axis => [-largest(points, point => points[0][axis] - point[axis]),
    largest(points, point => point[axis] - points[0][axis])].map(offset => points[0][axis] + offset));
  const spans = ends.map(([low, high]) => high - low);
  const longest = Math.max(...spans) || 2;
  let halves = spans.map(span => .65 * (span > 1e-9 * longest ? span : longest));
  // Angles stay true, unless that would leave a sliver.
  const aspect = (width - 2 * margin) / (height - 2 * margin);
  if (Math.max(...halves) < 12 * Math.min(...halves)) halves = [aspect, 1].map(side => side * Math.max(halves[0] / aspect, halves[1]));
  return ends.map(([low, high], axis) => [(low + high) / 2 - halves[axis], (low + high) / 2 + halves[axis]]);
})();
const [[left, right], [floor, ceiling]] = view;
const box = [[left, floor], [right, floor], [right, ceiling], [left, ceiling]];
const onScreen = ([x, y]) => [margin + (x - left) / (right - left) * (width - 2 * margin),
  height - margin - (y - floor) / (ceiling - floor) * (height - 2 * margin)].map(value => clamp(value, -1e6, 1e6));
const shape = (tag, kind, points) => svg(tag, {class: kind, points: points.map(onScreen).join(' ')});
function dot(kind, point, r) {
  const [cx, cy] = onScreen(point);
  return svg('circle', {class: kind, cx, cy, r});
}

// Where a function that is taken to be linear along each edge of a polygon changes its sign. With `keepsInside`, the
// corners where it is not positive come too, which clips the polygon.
function section(polygon, valueAt, keepsInside) {
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const [first, second] = [valueAt(from), valueAt(to)];
    const between = from.map((value, axis) => value + (to[axis] - value) * first / (first - second));
    return [...(keepsInside && first <= 0 ? [from] : []), ...(first <= 0 !== second <= 0 ? [between] : [])];
  });
}
const chord = line => section(box, point => excess(line, point));

function ticks([low, high]) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = power * [1, 2, 5, 10].find(factor => (high - low) / (factor * power) <= 11);
  const first = Math.ceil(low / step);
  return range(Math.floor(high / step) - first + 1).map(i => +((first + i) * step).toPrecision(12));
}

function levelCurves() {
  const [cx, cy, xx, xy, yy] = objective;
  const valueAt = ([x, y]) => cx * x + cy * y + xx * x * x + xy * x * y + yy * y * y;
  const cells = xx || xy || yy ? 60 : 1;
  const at = (i, j) => [left + (right - left) * i / cells, floor + (ceiling - floor) * j / cells];
  const squares = range(cells * cells).map(k => [k % cells, Math.floor(k / cells)])
    .map(([i, j]) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
  const values = squares.flat().map(valueAt).sort((a, b) => a - b);
  const best = valueAt(answer.length ? answer : box[0]);
  const reach = Math.max(values.at(-1) - best, best - values[0]);
  return range(17).map(k => best + reach * Math.sign(k - 8) * Math.abs((k - 8) / 8) ** (cells > 1 ? 2 : 1)).map(level => {
    const pieces = squares.map(square => section(square, point => valueAt(point) - level)).filter(piece => piece.length);
    return svg('path', {class: 'level', d: pieces.map(piece => `M${piece.map(onScreen).join('L')}`).join('')});
  });
}

function lattice() {
  if (!whole.every(Boolean) || (right - left + 1) * (ceiling - floor + 1) > 4000) return [];
  const [xs, ys] = view.map(([low, high]) => range(Math.ceil(high - low) + 1).map(i => Math.floor(low) + i));
  return xs.flatMap(x => ys.map(y => [x, y])).filter(isFeasible).map(point => dot('lattice', point, 2.5));
}

function ellipse({at: [x, y], ellipse: [xx, xy, yy]}, kind) {
  const [first, mixed] = [Math.sqrt(xx), xy / Math.sqrt(xx) || 0];
  const second = Math.sqrt(Math.max(0, yy - mixed * mixed));
  return shape('polygon', kind, range(240).map(i => i * Math.PI / 120)
    .map(angle => [x + first * Math.cos(angle), y + mixed * Math.cos(angle) + second * Math.sin(angle)]));
}

const isLargeEnough = ({ellipse}) => ellipse && Math.sqrt(ellipse[0] + ellipse[2]) > (right - left) / 400;

function label(text, [x, y], anchor) { return svg('text', {x, y, 'text-anchor': anchor}, text); }

function sideLabel({name, line}) {
  const [from, to] = chord(line).map(onScreen);
  return name && to ? [label(name, from.map((value, axis) => value + .07 * (to[axis] - value) - 4 * axis), 'middle')] : [];
}

const steps = svg('g');
const region = lines.reduce((polygon, line) => section(polygon, point => excess(line, point) - 1e-12, true), box);
const farOut = answer.map((value, axis) => value + ray[axis] / Math.hypot(...ray) * (right - left + ceiling - floor));
const drawing = svg('svg', {viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'The region and the path'},
  svg('clipPath', {id: 'inside'}, shape('polygon', '', box)),
  ...ticks(view[0]).flatMap(x => [shape('polyline', 'grid', [[x, floor], [x, ceiling]]),
    label(formatNumber(x), [onScreen([x, 0])[0], height - margin + 16], 'middle')]),
  ...ticks(view[1]).flatMap(y => [shape('polyline', 'grid', [[left, y], [right, y]]),
    label(formatNumber(y), [margin - 6, onScreen([0, y])[1] + 4], 'end')]),
  label(axes[0], [width - margin, height - 16], 'end'), label(axes[1], [8, margin - 16], 'start'),
  svg('g', {'clip-path': 'url(#inside)'}, shape('polygon', 'region', region), ...levelCurves(),
    ...lines.map(line => shape('polyline', 'side', chord(line))), ...lattice(), steps,
    ...(ray.length ? [shape('polyline', 'ray', [answer, farOut])] : []),
    ...(answer.length ? [dot('answer', answer, 9)] : [])),
  ...sides.flatMap(sideLabel));

const caption = html('output');
const slider = html('input', {type: 'range', min: 0, max: frames.length - 1, 'aria-label': 'Step', input: () => show(+slider.value)});

function show(wanted) {
  const index = clamp(wanted, 0, frames.length - 1);
  slider.value = index;
  const soFar = frames.slice(0, index + 1);
  const now = frames[index];
  const cuts = (cutsLast ? soFar : [now]).flatMap(frame => frame.cuts);
  steps.replaceChildren(
    ...soFar.slice(0, -1).filter(isLargeEnough).slice(-80).map(frame => ellipse(frame, 'ellipse earlier')),
    ...(now.ellipse ? [ellipse(now, 'ellipse')] : []),
    ...cuts.map(cut => shape('polyline', 'cut', chord(cut))),
    ...(now.ellipse || !cutsLast ? [] : [shape('polyline', 'path', soFar.map(frame => frame.at))]),
    ...soFar.map(frame => dot('step', frame.at, frame === now ? 5 : 2.5)));
  caption.textContent = `Step ${index} of ${frames.length - 1}: ${now.caption}`;
}

const picture = addSection('picture', 'The region and the path',
  'Blue is feasible, the dotted curves are levels of the objective, and the green ring is the answer.' +
  (frames.length ? ' Orange is the path of the method.' : ' This method shows no path: --method names those that do.'));
picture.append(drawing);
if (frames.length) {
  picture.append(html('div', {class: 'controls'}, html('button', {click: () => show(+slider.value - 1)}, 'Back'), slider,
    html('button', {click: () => show(+slider.value + 1)}, 'Next')), caption);
  show(frames.length - 1);
}
