// The courses of lanes on the map.

const placeOf = site => [sites.x[site], sites.y[site]];

// In the order that the goods pass them.
const endsOf = lane => lanes.flow[lane] < 0 ? [lanes.to[lane], lanes.from[lane]] : [lanes.from[lane], lanes.to[lane]];

function boundsOf(someSites, padding = 0) {
  const least = values => someSites.reduce((low, site) => Math.min(low, values[site]), Infinity) - padding;
  const most = values => someSites.reduce((high, site) => Math.max(high, values[site]), -Infinity) + padding;
  return {left: least(sites.x), right: most(sites.x), top: least(sites.y), bottom: most(sites.y)};
}

// A course is a quadratic curve, whose control point lies `bend` times its length to the left.
const curve = ([x0, y0], [x1, y1], bend) =>
  ({x0, y0, x1, y1, cx: (x0 + x1) / 2 + bend * (y1 - y0), cy: (y0 + y1) / 2 - bend * (x1 - x0), bent: bend !== 0});
const loop = ([x, y]) => ({x0: x - 6, y0: y, x1: x + 6, y1: y, cx: x, cy: y - 60, bent: true});
const spanOf = ({x0, y0, x1, y1}) => Math.hypot(x1 - x0, y1 - y0);

function pointOn({x0, y0, cx, cy, x1, y1}, t) {
  const s = 1 - t;
  return [s * s * x0 + 2 * s * t * cx + t * t * x1, s * s * y0 + 2 * s * t * cy + t * t * y1];
}

function distanceToCourse(x, y, course) {
  const pieces = course.bent ? 8 : 1;
  let least = Infinity;
  for (let i = 0; i < pieces; ++i) {
    const [ax, ay] = pointOn(course, i / pieces);
    const [bx, by] = pointOn(course, (i + 1) / pieces);
    const t = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
    least = Math.min(least, Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay)));
  }
  return least;
}

// Each lane takes the gentlest bend that keeps it clear of other sites, lest it seem to call there, and of the other
// lanes between its ends.
function laneBends() {
  const choices = [0.05, -0.05, 0.13, -0.13, 0.21, -0.21, 0.3, -0.3], clearance = 0.022;
  const taken = new Set();
  return allLanes.map(lane => {
    const [from, to] = endsOf(lane);
    const key = bend => String(from < to ? [from, to, bend] : [to, from, -bend]);
    const trouble = bend => {
      const course = curve(placeOf(from), placeOf(to), bend);
      const closeness = site =>
        site === from || site === to ? 0 : 1 - distanceToCourse(...placeOf(site), course) / clearance;
      return 2 * taken.has(key(bend)) + largest(allSites, closeness) + Math.abs(bend);
    };
    const troubles = choices.map(trouble);
    const bend = choices[troubles.indexOf(Math.min(...troubles))];
    taken.add(key(bend));
    return bend;
  });
}
